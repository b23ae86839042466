cmake_minimum_required(VERSION 3.25)
project(Primitiva VERSION 0.1.0 LANGUAGES CXX
  DESCRIPTION "Rule-based symbolic integrator, verifier and test harness")

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
if(PROJECT_IS_TOP_LEVEL)
  # -O2 compiles sooner than CMake's default.
  string(REPLACE -O3 -O2 CMAKE_CXX_FLAGS_RELEASE "${CMAKE_CXX_FLAGS_RELEASE}")
endif()
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

option(PRIMITIVA_PROGRAM "Build the program as well as the libraries" ${PROJECT_IS_TOP_LEVEL})
option(PRIMITIVA_TESTS "Build the tests" ${PROJECT_IS_TOP_LEVEL})
option(PRIMITIVA_WERROR "Make warnings errors" ${PROJECT_IS_TOP_LEVEL})
option(PRIMITIVA_PRECOMPILE "Precompile the standard headers and GoogleTest's" OFF)
option(PRIMITIVA_FUZZ "Link the targets in fuzz/ with libFuzzer" OFF)

include(cmake/Dependencies.cmake)
include(cmake/Targets.cmake)

set(library_components syntax verifier integrator)
set(components ${library_components})
if(PRIMITIVA_PROGRAM)
  list(APPEND components reports suites cli)
endif()
if(PRIMITIVA_PROGRAM AND (PRIMITIVA_TESTS OR PRIMITIVA_FUZZ))
  list(APPEND components fuzz)
endif()
foreach(component IN LISTS components)
  add_subdirectory(${component})
endforeach()

if(PROJECT_IS_TOP_LEVEL)
  include(cmake/Install.cmake)
endif()
