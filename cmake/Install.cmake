# What `cmake --install` and `cpack` deliver: the program, the libraries and a CMake package.
include(CMakePackageConfigHelpers)
include(GNUInstallDirs)

# Static libraries need all that they link, so every library of these folders goes along.
foreach(folder IN LISTS library_components)
  get_directory_property(targets DIRECTORY ${folder} BUILDSYSTEM_TARGETS)
  foreach(target IN LISTS targets)
    get_target_property(exported ${target} EXPORT_NAME)
    if(exported)
      install(TARGETS ${target} EXPORT PrimitivaTargets
        INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
    endif()
  endforeach()
endforeach()
install(DIRECTORY include/primitiva TYPE INCLUDE)

set(package_dir ${CMAKE_INSTALL_LIBDIR}/cmake/Primitiva)
install(EXPORT PrimitivaTargets NAMESPACE primitiva:: DESTINATION ${package_dir})
# A program written against one release works with every later one.
write_basic_package_version_file(PrimitivaConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
configure_file(cmake/PrimitivaConfig.cmake.in PrimitivaConfig.cmake @ONLY)
install(FILES
  cmake/Dependencies.cmake ${PROJECT_BINARY_DIR}/PrimitivaConfig.cmake
  ${PROJECT_BINARY_DIR}/PrimitivaConfigVersion.cmake
  DESTINATION ${package_dir})

if(PRIMITIVA_PROGRAM)
  install(TARGETS primitiva)
  install(DIRECTORY suites/data/ DESTINATION ${CMAKE_INSTALL_DATADIR}/primitiva/suites)
endif()
install(DIRECTORY docs DESTINATION ${CMAKE_INSTALL_DATADIR}/doc/primitiva)
install(FILES README.md LICENSE DESTINATION ${CMAKE_INSTALL_DATADIR}/doc/primitiva)

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The Primitiva project")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION math)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_DEPENDS "libflint-dev, libginac-dev, libgmp-dev")
if(NOT PRIMITIVA_arb_LIBRARY STREQUAL PRIMITIVA_flint_LIBRARY)
  string(PREPEND CPACK_DEBIAN_PACKAGE_DEPENDS "libflint-arb-dev, ")
endif()
# Without it the HTML report shows formulas as text.
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS libjs-katex)
include(CPack)
