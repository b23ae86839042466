# Gives primitiva::syntax, primitiva::integrator, primitiva::definite, primitiva::ginac and
# primitiva::verifier.
include("${CMAKE_CURRENT_LIST_DIR}/Dependencies.cmake")
include("${CMAKE_CURRENT_LIST_DIR}/PrimitivaTargets.cmake")
