find_package(CLI11 2.1 REQUIRED)

add_executable(primitiva
  allocation.cpp arguments.cpp definite_output.cpp generate.cpp
  import.cpp integrate.cpp leaf_size.cpp main.cpp merge.cpp report.cpp reporting.cpp
  rules.cpp rules_check.cpp run.cpp verify.cpp worker.cpp)
primitiva_configure(primitiva)
primitiva_precompile(primitiva library)
set_property(SOURCE main.cpp run.cpp PROPERTY COMPILE_DEFINITIONS
  PRIMITIVA_VERSION="${PROJECT_VERSION}")
target_link_libraries(primitiva
  PRIVATE primitiva::checker primitiva::generator primitiva::indefinite primitiva::suites CLI11::CLI11)
set_target_properties(primitiva PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

if(PRIMITIVA_TESTS)
  # Debian's own Python is the one that sees Debian's Python packages.
  find_program(PRIMITIVA_PYTHON python3 HINTS /usr/bin REQUIRED)
  foreach(test
      test_commands.Commands test_run.Run test_run.Schema test_run.GateScript test_long_runs.Resume
      test_definite_suites.DefiniteSuites
      test_gate.Failures test_gate.Baselines test_gate.SecondMeasurement
      test_long_runs.Shards test_reports.Exports test_reports.Page test_systems.LineProtocol
      test_systems.Maxima test_systems.FriCAS test_systems.Giac test_systems.SymPy
      test_earlier_releases.FirstRelease test_draw_corpus.DrawCorpus)
    add_test(NAME ${test} COMMAND ${PRIMITIVA_PYTHON} -B -m unittest -v ${test}
      WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR}/tests)
    set_tests_properties(${test} PROPERTIES
      ENVIRONMENT PRIMITIVA_PROGRAM=$<TARGET_FILE:primitiva>
      SKIP_REGULAR_EXPRESSION "\nOK \\(skipped=")
  endforeach()
endif()
