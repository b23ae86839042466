# A project that uses Primitiva. Copy this folder anywhere, then either of:
#   cmake -B build -DCMAKE_PREFIX_PATH=PREFIX     for an installed Primitiva
#   cmake -B build -DPRIMITIVA_GIT=URL            to fetch and build it
cmake_minimum_required(VERSION 3.25)
project(PrimitivaExample LANGUAGES CXX)

set(PRIMITIVA_GIT "" CACHE STRING "Git URL of Primitiva; if empty, an installed one is used")
set(PRIMITIVA_GIT_TAG main CACHE STRING "The commit, tag or branch to fetch")

if(PRIMITIVA_GIT)
  include(FetchContent)
  FetchContent_Declare(Primitiva GIT_REPOSITORY ${PRIMITIVA_GIT} GIT_TAG ${PRIMITIVA_GIT_TAG})
  FetchContent_MakeAvailable(Primitiva)
else()
  find_package(Primitiva 0.1 REQUIRED)
endif()

add_executable(example main.cpp)
target_link_libraries(example PRIVATE primitiva::ginac primitiva::verifier)
