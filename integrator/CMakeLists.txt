# Within each form, rules are tried in the order of this list and of their file.
set(rule_files
  sums regrouping transcendental binomials one_linear two_linear linear_elementary pseudo_elliptic
  elliptic_square_roots elliptic_higher_roots rational quadratic quadratic_with_root reduction
  last_resorts hypergeometric products)
list(TRANSFORM rule_files REPLACE ".+" "${CMAKE_CURRENT_SOURCE_DIR}/rules/\\0.rules")
add_custom_command(OUTPUT built_in_rules.cpp
  COMMAND ${CMAKE_COMMAND} "-DFILES=${rule_files}" -DOUTPUT=built_in_rules.cpp
    -P ${CMAKE_CURRENT_SOURCE_DIR}/embed_rules.cmake
  DEPENDS ${rule_files} embed_rules.cmake
  VERBATIM)

primitiva_library(integrator SOURCES built_in_rules.cpp LINKS primitiva::syntax primitiva::flint)

# Each folder compiles as one unit, since most of the time goes to the headers of FLINT and Boost.
# So a name that is local to a file must be unique within its folder.
set_target_properties(primitiva_integrator PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
foreach(folder algebra engine steps writer)
  file(GLOB sources CONFIGURE_DEPENDS ${folder}/*.cpp)
  target_sources(primitiva_integrator PRIVATE ${sources})
  set_source_files_properties(${sources} PROPERTIES UNITY_GROUP ${folder})
endforeach()
target_sources(primitiva_integrator PRIVATE catalogue.cpp integrate.cpp)
set_source_files_properties(catalogue.cpp integrate.cpp PROPERTIES UNITY_GROUP engine)

# GCC 12 sees impossible sizes when it inlines the moves of Boost's small_vector.
target_compile_options(primitiva_integrator PRIVATE
  $<$<CXX_COMPILER_ID:GNU>:-Wno-stringop-overread -Wno-stringop-overflow -Wno-maybe-uninitialized>)

# A library of its own, so that programs on trees do not load GiNaC.
primitiva_library(ginac
  SOURCES
    ginac/canonical_product.cpp ginac/functions.cpp ginac/integrate.cpp ginac/numeric_value.cpp
    ginac/to_ex.cpp ginac/to_tree.cpp
  LINKS primitiva::integrator primitiva::verifier primitiva::libginac)
set_target_properties(primitiva_ginac PROPERTIES UNITY_BUILD ON)

primitiva_tests(ginac SOURCES tests/ginac_test.cpp LINKS primitiva::ginac)

primitiva_tests(integrator SOURCES tests/algebra_test.cpp tests/integrate_test.cpp
  LINKS primitiva::integrator primitiva::verifier)
if(PRIMITIVA_TESTS)
  set_target_properties(integrator_tests PROPERTIES UNITY_BUILD ON)
endif()
