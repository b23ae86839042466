# The package is put together in this folder of the build, which can then be on PYTHONPATH.
if(NOT Python_EXECUTABLE AND EXISTS /usr/bin/python3)
  # Debian's own Python is the one that sees Debian's SymPy.
  set(Python_EXECUTABLE /usr/bin/python3)
endif()
find_package(Python 3.10 REQUIRED COMPONENTS Interpreter Development.Module)
find_package(pybind11 2.10 CONFIG REQUIRED)

Python_add_library(primitiva_core MODULE WITH_SOABI core.cpp)
primitiva_configure(primitiva_core)
target_link_libraries(primitiva_core PRIVATE primitiva::indefinite pybind11::pybind11)
target_compile_definitions(primitiva_core PRIVATE PRIMITIVA_VERSION="${PROJECT_VERSION}")
# The time goes to the libraries, and pybind11 is slow to optimise.
target_compile_options(primitiva_core PRIVATE $<$<CONFIG:Release>:-O1>)
target_link_options(primitiva_core PRIVATE $<$<PLATFORM_ID:Linux>:LINKER:--exclude-libs,ALL>)
set_target_properties(primitiva_core PROPERTIES
  OUTPUT_NAME _core LIBRARY_OUTPUT_DIRECTORY primitiva CXX_VISIBILITY_PRESET hidden)

file(GLOB_RECURSE package_files RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} CONFIGURE_DEPENDS
  primitiva/*.py primitiva/*.pyi primitiva/py.typed)
list(TRANSFORM package_files PREPEND ${CMAKE_CURRENT_BINARY_DIR}/ OUTPUT_VARIABLE copies)
foreach(file copy IN ZIP_LISTS package_files copies)
  add_custom_command(OUTPUT ${copy} DEPENDS ${CMAKE_CURRENT_SOURCE_DIR}/${file}
    COMMAND ${CMAKE_COMMAND} -E copy ${CMAKE_CURRENT_SOURCE_DIR}/${file} ${copy} VERBATIM)
endforeach()
add_custom_target(primitiva_python ALL DEPENDS primitiva_core ${copies})

if(PRIMITIVA_TESTS)
  foreach(test test_text test_sympy test_conversion test_control test_manual)
    add_test(NAME python.${test} COMMAND ${Python_EXECUTABLE} -B -m unittest -v ${test}
      WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR}/tests)
    set_tests_properties(python.${test} PROPERTIES
      ENVIRONMENT PYTHONPATH=${CMAKE_CURRENT_BINARY_DIR})
  endforeach()
endif()
