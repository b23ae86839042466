# The libraries also go into shared objects, such as Python's module. Nothing replaces their
# functions there, so these are inlined as in a program. All targets get the same flags, or they
# could not share precompiled headers.
add_compile_options(-fPIC -fno-semantic-interposition -fvisibility-inlines-hidden)

# The settings that every target of the project shares.
function(primitiva_configure target)
  target_compile_features(${target} PUBLIC cxx_std_20)
  target_compile_options(${target} PRIVATE -Wall -Wextra $<$<BOOL:${PRIMITIVA_WERROR}>:-Werror>)
  target_include_directories(${target} PUBLIC
    $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include> $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}>)
endfunction()

# primitiva_precompile(target set) gives a target the precompiled headers `library` or `tests`.
function(primitiva_precompile target set)
  if(NOT PRIMITIVA_PRECOMPILE)
    return()
  endif()
  set(holder primitiva_${set}_headers)
  if(NOT TARGET ${holder})
    file(CONFIGURE OUTPUT ${PROJECT_BINARY_DIR}/${holder}.cpp CONTENT "")
    add_library(${holder} OBJECT ${PROJECT_BINARY_DIR}/${holder}.cpp)
    target_compile_features(${holder} PRIVATE cxx_std_20)
    target_link_libraries(${holder} PRIVATE primitiva::gmpxx)
    target_precompile_headers(${holder} PRIVATE <gmpxx.h> <algorithm> <array> <chrono> <cmath>
      <functional> <map> <memory> <optional> <set> <span> <string> <unordered_map> <vector>)
    if(set STREQUAL tests)
      target_compile_options(${holder} PRIVATE -O0)
      target_link_libraries(${holder} PRIVATE GTest::gtest_main)
      target_precompile_headers(${holder} PRIVATE <gtest/gtest.h> <filesystem> <fstream>)
    endif()
  endif()
  target_precompile_headers(${target} REUSE_FROM ${holder})
  # A file with flags of its own falls back on the plain headers.
  target_compile_options(${target} PRIVATE -Wno-error=invalid-pch)
endfunction()

# primitiva_library(name SOURCES ... LINKS ...) makes the static library primitiva::name.
function(primitiva_library name)
  cmake_parse_arguments(ARG "" "" "SOURCES;LINKS" ${ARGN})
  add_library(primitiva_${name} STATIC ${ARG_SOURCES})
  add_library(primitiva::${name} ALIAS primitiva_${name})
  set_target_properties(primitiva_${name} PROPERTIES EXPORT_NAME ${name})
  primitiva_configure(primitiva_${name})
  primitiva_precompile(primitiva_${name} library)
  target_link_libraries(primitiva_${name} PUBLIC ${ARG_LINKS})
endfunction()

if(PRIMITIVA_TESTS)
  enable_testing()
  find_package(GTest REQUIRED)
  include(GoogleTest)
endif()

# primitiva_tests(name SOURCES ... LINKS ...) makes the GoogleTest program name_tests.
function(primitiva_tests name)
  if(NOT PRIMITIVA_TESTS)
    return()
  endif()
  cmake_parse_arguments(ARG "" "" "SOURCES;LINKS" ${ARGN})
  add_executable(${name}_tests ${ARG_SOURCES})
  primitiva_configure(${name}_tests)
  primitiva_precompile(${name}_tests tests)
  # Test code is slow to optimise and spends its time in the libraries.
  target_compile_options(${name}_tests PRIVATE -O0)
  target_compile_definitions(${name}_tests PRIVATE
    PRIMITIVA_SOURCE_DIR="${PROJECT_SOURCE_DIR}"
    PRIMITIVA_CORPUS_DIR="${PROJECT_SOURCE_DIR}/../shared/corpus")
  target_link_libraries(${name}_tests PRIVATE ${ARG_LINKS} GTest::gtest_main)
  gtest_discover_tests(${name}_tests DISCOVERY_MODE PRE_TEST)
endfunction()
