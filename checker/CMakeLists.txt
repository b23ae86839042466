primitiva_library(checker
  SOURCES
    catalogue_page.cpp check.cpp conditions.cpp denominators.cpp examples.cpp findings.cpp
    identities.cpp rewrites.cpp rule_folder.cpp statement.cpp trees.cpp variations.cpp
    zero_sets.cpp
  LINKS primitiva::integrator primitiva::verifier primitiva::reports)
# One unit compiles several times sooner, so a name local to a file must be unique in the folder.
set_target_properties(primitiva_checker PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
target_compile_options(primitiva_checker PRIVATE -O1)

primitiva_tests(checker SOURCES tests/checker_test.cpp LINKS primitiva::checker)
