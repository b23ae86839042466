# Without libFuzzer the targets are still compiled, so that they keep up with the readers.
function(primitiva_fuzz_target name)
  if(PRIMITIVA_FUZZ)
    add_executable(fuzz_${name} ${name}.cpp)
    target_link_options(fuzz_${name} PRIVATE -fsanitize=fuzzer)
  else()
    add_library(fuzz_${name} OBJECT ${name}.cpp)
  endif()
  primitiva_configure(fuzz_${name})
  primitiva_precompile(fuzz_${name} library)
  target_link_libraries(fuzz_${name} PRIVATE ${ARGN})
endfunction()

primitiva_fuzz_target(expression primitiva::syntax)
