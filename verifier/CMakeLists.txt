find_package(Boost 1.74 REQUIRED)

primitiva_library(verifier
  SOURCES
    verify.cpp
    evaluation/ball.cpp evaluation/ball_evaluator.cpp evaluation/estimator.cpp
    evaluation/real_evaluator.cpp evaluation/stand_ins.cpp
    functions/appell.cpp functions/arb_functions.cpp functions/boost_functions.cpp
    functions/functions.cpp functions/meijer.cpp functions/polynomial_roots.cpp
    functions/rough_functions.cpp
    graph/arbitrary_functions.cpp graph/claim.cpp graph/coefficients.cpp graph/compiler.cpp
    graph/derivative.cpp graph/fingerprint.cpp graph/graph.cpp graph/premises.cpp
    judging/comparison.cpp judging/damping.cpp judging/definedness.cpp judging/jumps.cpp
    judging/trials.cpp judging/verdict.cpp
    sampling/admission.cpp sampling/landmarks.cpp sampling/parameter_sets.cpp sampling/places.cpp
    sampling/rational_zeros.cpp sampling/sampling.cpp sampling/screening.cpp sampling/targets.cpp
    sampling/zero_scan.cpp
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
