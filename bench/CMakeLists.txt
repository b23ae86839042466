find_package(benchmark QUIET)
if(NOT benchmark_FOUND)
  message(STATUS "No benchmarks: install Debian's libbenchmark-dev to build them.")
  return()
endif()

add_executable(primitiva_bench dispatch.cpp growth.cpp main.cpp stages.cpp)
primitiva_configure(primitiva_bench)
set_target_properties(primitiva_bench PROPERTIES UNITY_BUILD ON)
target_link_libraries(primitiva_bench PRIVATE
  primitiva::generator primitiva::integrator primitiva::verifier benchmark::benchmark)
# As for the integrator, whose headers these files include.
target_compile_options(primitiva_bench PRIVATE
  $<$<CXX_COMPILER_ID:GNU>:-Wno-stringop-overread -Wno-stringop-overflow -Wno-maybe-uninitialized>)

if(PRIMITIVA_TESTS)
  # One quick pass, to see that every benchmark still does the work that it names.
  add_test(NAME Benchmarks.Run COMMAND primitiva_bench --benchmark_min_time=0.000001
    "--benchmark_filter=-^(random|growth)/")
  set_tests_properties(Benchmarks.Run PROPERTIES FAIL_REGULAR_EXPRESSION "ERROR OCCURRED")
endif()
