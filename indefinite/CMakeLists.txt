find_package(Boost 1.74 REQUIRED)
include(${PROJECT_SOURCE_DIR}/cmake/EmbedText.cmake)

primitiva_library(indefinite
  SOURCES
    assumed.cpp indefinite.cpp
    readable/conjugates.cpp readable/logarithms.cpp readable/readable.cpp readable/spreading.cpp
    real/constant_steps.cpp real/gluing.cpp real/holes.cpp real/inspection.cpp real/intervals.cpp
    real/line.cpp real/real.cpp real/real_forms.cpp real/signs.cpp
  LINKS primitiva::definite)
target_link_libraries(primitiva_indefinite PRIVATE $<BUILD_INTERFACE:Boost::headers>)
primitiva_embed(primitiva_indefinite real/identities.table)
# One unit, since most of the time goes to headers. So a name that is local to a file must be unique.
set_target_properties(primitiva_indefinite PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
# The time goes to the libraries below, and -O2 is far slower to compile.
target_compile_options(primitiva_indefinite PRIVATE $<$<CONFIG:Release>:-O1>)
# GCC 12 takes the moves of an empty optional for reads.
target_compile_options(primitiva_indefinite PRIVATE $<$<CXX_COMPILER_ID:GNU>:-Wno-maybe-uninitialized>)

primitiva_tests(indefinite
  SOURCES tests/indefinite_test.cpp tests/real_test.cpp tests/referee.cpp
  LINKS primitiva::indefinite GTest::gmock Boost::headers)
if(PRIMITIVA_TESTS)
  set_target_properties(indefinite_tests PROPERTIES UNITY_BUILD ON)
endif()

# The experiment reads suites; the library itself does not.
if(PRIMITIVA_TESTS AND PRIMITIVA_PROGRAM)
  add_executable(real_line_experiment tests/experiment.cpp tests/referee.cpp)
  primitiva_configure(real_line_experiment)
  set_target_properties(real_line_experiment PROPERTIES UNITY_BUILD ON)
  target_compile_options(real_line_experiment PRIVATE -O1)
  target_link_libraries(real_line_experiment
    PRIVATE primitiva::indefinite primitiva::suites Boost::headers)
endif()
