primitiva_library(indefinite
  SOURCES assumed.cpp indefinite.cpp
  LINKS primitiva::definite)
# One unit, since most of the time goes to headers. So a name that is local to a file must be unique.
set_target_properties(primitiva_indefinite PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
# The time goes to the libraries below, and -O2 is far slower to compile.
target_compile_options(primitiva_indefinite PRIVATE $<$<CONFIG:Release>:-O1>)

primitiva_tests(indefinite SOURCES tests/indefinite_test.cpp LINKS primitiva::indefinite)
