# Imported targets for the C libraries, which ship no CMake package.
function(primitiva_import_library target header names package)
  if(TARGET primitiva::${target})
    return()
  endif()
  find_path(PRIMITIVA_${target}_INCLUDE_DIR ${header})
  find_library(PRIMITIVA_${target}_LIBRARY NAMES ${names})
  if(NOT PRIMITIVA_${target}_INCLUDE_DIR OR NOT PRIMITIVA_${target}_LIBRARY)
    message(FATAL_ERROR "Primitiva needs the library ${target}: install Debian's ${package}.")
  endif()
  add_library(primitiva::${target} UNKNOWN IMPORTED GLOBAL)
  set_target_properties(primitiva::${target} PROPERTIES
    IMPORTED_LOCATION "${PRIMITIVA_${target}_LIBRARY}"
    INTERFACE_INCLUDE_DIRECTORIES "${PRIMITIVA_${target}_INCLUDE_DIR}"
    INTERFACE_LINK_LIBRARIES "${ARGN}")
endfunction()

primitiva_import_library(gmp gmp.h gmp libgmp-dev)
primitiva_import_library(gmpxx gmpxx.h gmpxx libgmp-dev primitiva::gmp)
primitiva_import_library(flint flint/flint.h flint libflint-dev primitiva::gmp)
if(EXISTS "${PRIMITIVA_flint_INCLUDE_DIR}/flint/acb.h")
  # Arb is a part of FLINT 3.
  primitiva_import_library(arb flint/acb.h flint libflint-dev primitiva::flint)
else()
  primitiva_import_library(arb acb.h "flint-arb;arb" libflint-arb-dev primitiva::flint)
endif()
if(PRIMITIVA_GINAC)
  primitiva_import_library(cln cln/cln.h cln libcln-dev)
  primitiva_import_library(libginac ginac/ginac.h ginac libginac-dev primitiva::cln)
endif()
