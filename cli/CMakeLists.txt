if(NOT TARGET primitiva::suites)
  return()
endif()

find_package(CLI11 2.1 REQUIRED)

add_executable(primitiva
  arguments.cpp import.cpp integrate.cpp leaf_size.cpp main.cpp merge.cpp report.cpp reporting.cpp
  rules.cpp run.cpp verify.cpp worker.cpp)
primitiva_configure(primitiva)
primitiva_precompile(primitiva library)
set_property(SOURCE main.cpp run.cpp PROPERTY COMPILE_DEFINITIONS
  PRIMITIVA_VERSION="${PROJECT_VERSION}")
target_link_libraries(primitiva PRIVATE primitiva::suites CLI11::CLI11)
set_target_properties(primitiva PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
