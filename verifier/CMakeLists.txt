find_package(Boost 1.74 REQUIRED)

primitiva_library(verifier
  SOURCES
    appell.cpp arb_functions.cpp ball.cpp ball_evaluator.cpp boost_functions.cpp claim.cpp
    coefficients.cpp comparison.cpp compiler.cpp derivative.cpp estimator.cpp fingerprint.cpp
    functions.cpp graph.cpp jumps.cpp landmarks.cpp parameter_sets.cpp rational_zeros.cpp
    real_evaluator.cpp sampling.cpp screening.cpp verdict.cpp verify.cpp zero_scan.cpp
  LINKS primitiva::syntax primitiva::arb)
target_link_libraries(primitiva_verifier PRIVATE $<BUILD_INTERFACE:Boost::headers>)

primitiva_tests(verifier
  SOURCES tests/damage.cpp tests/functions_test.cpp tests/verify_test.cpp
  LINKS primitiva::verifier)

# The experiment reads suites; the verifier itself does not.
if(PRIMITIVA_TESTS AND PRIMITIVA_PROGRAM)
  add_executable(damage_references tests/damage.cpp tests/damage_main.cpp)
  primitiva_configure(damage_references)
  target_link_libraries(damage_references PRIVATE primitiva::verifier primitiva::suites)
  add_test(NAME Damage.CorpusSample
    COMMAND damage_references 300 1 ${PROJECT_SOURCE_DIR}/../shared/corpus)
  set_tests_properties(Damage.CorpusSample PROPERTIES SKIP_RETURN_CODE 77)
endif()
