find_package(Boost 1.74 REQUIRED)
include(${PROJECT_SOURCE_DIR}/cmake/EmbedText.cmake)

primitiva_library(definite
  SOURCES
    cases.cpp check.cpp claim.cpp definite.cpp input.cpp solve.cpp
    algebra/factoring.cpp algebra/table.cpp algebra/trees.cpp
    limits/expansion.cpp limits/limit.cpp limits/series.cpp
    methods/antiderivative.cpp methods/matching.cpp methods/mellin.cpp methods/period.cpp
    methods/symmetry.cpp
    numerics/curve.cpp numerics/quadrature.cpp
    parameters/region.cpp parameters/relations.cpp parameters/samples.cpp
    range/interval.cpp range/pieces.cpp range/scan.cpp range/zeros.cpp
    values/presentation.cpp values/simplify.cpp
  LINKS primitiva::integrator primitiva::verifier)
target_link_libraries(primitiva_definite PRIVATE $<BUILD_INTERFACE:Boost::headers>)
primitiva_embed(primitiva_definite
  limits/expansions.table methods/mellin.table methods/periods.table values/special_values.table)
# One unit, since most of the time goes to headers. So a name that is local to a file must be unique.
set_target_properties(primitiva_definite PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
# The time goes to the libraries below, and -O2 is far slower to compile.
target_compile_options(primitiva_definite PRIVATE $<$<CONFIG:Release>:-O1>)

primitiva_tests(definite
  SOURCES tests/definite_test.cpp tests/formulas_test.cpp tests/referee.cpp
    tests/referee_test.cpp
  LINKS primitiva::definite)

if(PRIMITIVA_TESTS)
  set_target_properties(definite_tests PROPERTIES UNITY_BUILD ON)
endif()

# The experiment reads suites; the library itself does not.
if(PRIMITIVA_TESTS AND PRIMITIVA_PROGRAM)
  add_executable(definite_experiment tests/experiment.cpp tests/referee.cpp)
  primitiva_configure(definite_experiment)
  set_target_properties(definite_experiment PROPERTIES UNITY_BUILD ON)
  target_compile_options(definite_experiment PRIVATE -O1)
  target_link_libraries(definite_experiment PRIVATE primitiva::definite primitiva::suites)
  add_test(NAME Definite.SeededCorpusSample
    COMMAND definite_experiment 60 1 ${PROJECT_SOURCE_DIR}/../shared/corpus/textbook)
  set_tests_properties(Definite.SeededCorpusSample PROPERTIES SKIP_RETURN_CODE 77)
endif()
