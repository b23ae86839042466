# A library of its own, so that programs on trees do not load GiNaC.
primitiva_library(ginac
  SOURCES
    assumed_integrals.cpp callers_calls.cpp canonical_product.cpp cases.cpp functions.cpp
    integrate.cpp numeric_value.cpp series_derivatives.cpp to_ex.cpp to_tree.cpp
  LINKS primitiva::indefinite primitiva::libginac)
set_target_properties(primitiva_ginac PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
# Apart, so that a program that names the libraries itself needs the higher ones only to call them.
set_source_files_properties(assumed_integrals.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)

primitiva_tests(ginac SOURCES tests/assumed_test.cpp tests/ginac_test.cpp LINKS primitiva::ginac)
