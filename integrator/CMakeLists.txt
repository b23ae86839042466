# The rule files state their own order.
file(GLOB_RECURSE rule_files CONFIGURE_DEPENDS rules/*.rules)
add_custom_command(OUTPUT built_in_text.cpp
  COMMAND ${CMAKE_COMMAND} -DFOLDER=${CMAKE_CURRENT_SOURCE_DIR} -DOUTPUT=built_in_text.cpp
    -P ${CMAKE_CURRENT_SOURCE_DIR}/embed_text.cmake
  DEPENDS ${rule_files} functions.table embed_text.cmake
  VERBATIM)

primitiva_library(integrator SOURCES built_in_text.cpp LINKS primitiva::syntax primitiva::arb)

# Each folder compiles as one unit, since most of the time goes to the headers of FLINT.
# So a name that is local to a file must be unique within its folder.
set_target_properties(primitiva_integrator PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
file(GLOB_RECURSE sources RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} CONFIGURE_DEPENDS
  algebra/*.cpp continuity/*.cpp engine/*.cpp steps/*.cpp writer/*.cpp)
foreach(source IN LISTS sources)
  cmake_path(GET source PARENT_PATH folder)
  string(REPLACE / _ group ${folder})
  set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${group})
endforeach()
target_sources(primitiva_integrator PRIVATE ${sources} catalogue.cpp integrate.cpp)
set_source_files_properties(catalogue.cpp integrate.cpp PROPERTIES UNITY_GROUP engine)

primitiva_tests(integrator
  SOURCES
    tests/algebra_test.cpp tests/calculus_test.cpp tests/conditions_test.cpp tests/engine_test.cpp
    tests/integrate_test.cpp tests/kernels_test.cpp tests/large_input_test.cpp
    tests/short_cuts_test.cpp tests/steps_test.cpp tests/writer_test.cpp
  LINKS primitiva::integrator primitiva::verifier)
if(PRIMITIVA_TESTS)
  set_target_properties(integrator_tests PROPERTIES UNITY_BUILD ON)
endif()
