find_package(benchmark QUIET)
if(NOT benchmark_FOUND)
  message(STATUS "No benchmarks: install Debian's libbenchmark-dev to build them.")
  return()
endif()

# With the program's allocation, so that the times are the program's.
add_executable(primitiva_bench
  collections.cpp definite.cpp dispatch.cpp growth.cpp main.cpp stages.cpp ../cli/allocation.cpp)
set_source_files_properties(../cli/allocation.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
primitiva_configure(primitiva_bench)
set_target_properties(primitiva_bench PROPERTIES UNITY_BUILD ON)
target_link_libraries(primitiva_bench PRIVATE
  primitiva::generator primitiva::integrator primitiva::suites benchmark::benchmark)
target_compile_definitions(primitiva_bench PRIVATE PRIMITIVA_SOURCE_DIR="${PROJECT_SOURCE_DIR}")

if(PRIMITIVA_TESTS)
  # One quick pass, to see that every benchmark still does the work that it names.
  add_test(NAME Benchmarks.Run COMMAND primitiva_bench --benchmark_min_time=0.000001
    "--benchmark_filter=-^(random|growth|definite)/")
  set_tests_properties(Benchmarks.Run PROPERTIES FAIL_REGULAR_EXPRESSION "ERROR OCCURRED")
endif()
