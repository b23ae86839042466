# Within each form, rules are tried in the order of this list and of their file.
set(rule_files
  sums regrouping binomials one_linear two_linear linear_elementary pseudo_elliptic
  elliptic_square_roots elliptic_higher_roots rational quadratic quadratic_with_root reduction
  elliptic_quadratic last_resorts hypergeometric transcendental products)
list(TRANSFORM rule_files REPLACE ".+" "${CMAKE_CURRENT_SOURCE_DIR}/rules/\\0.rules")
add_custom_command(OUTPUT built_in_rules.cpp
  COMMAND ${CMAKE_COMMAND} "-DFILES=${rule_files}" -DOUTPUT=built_in_rules.cpp
    -P ${CMAKE_CURRENT_SOURCE_DIR}/embed_rules.cmake
  DEPENDS ${rule_files} embed_rules.cmake
  VERBATIM)

file(GLOB sources CONFIGURE_DEPENDS algebra/*.cpp engine/*.cpp steps/*.cpp writer/*.cpp)
primitiva_library(integrator
  SOURCES ${sources} catalogue.cpp integrate.cpp built_in_rules.cpp
  LINKS primitiva::syntax primitiva::flint)
