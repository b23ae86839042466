include(${PROJECT_SOURCE_DIR}/cmake/EmbedText.cmake)
find_package(nlohmann_json 3.11 REQUIRED GLOBAL)
find_package(Threads REQUIRED)
set(PRIMITIVA_KATEX_DIR /usr/share/javascript/katex CACHE PATH "Where the program finds KaTeX")

primitiva_library(reports
  SOURCES
    baseline.cpp explanation.cpp exports.cpp gate.cpp html.cpp json_document.cpp merge.cpp
    record.cpp results_json.cpp rule_statement.cpp summary.cpp text.cpp text_file.cpp
  LINKS primitiva::syntax nlohmann_json::nlohmann_json Threads::Threads)
primitiva_embed(primitiva_reports
  page/index.html page/report.css page/report.js page/overview.js page/plots.js page/problems.js
  page/problem.js)
set_property(SOURCE html.cpp PROPERTY COMPILE_DEFINITIONS
  PRIMITIVA_KATEX_DIR="${PRIMITIVA_KATEX_DIR}")

primitiva_tests(reports SOURCES tests/reports_test.cpp LINKS primitiva::reports)
