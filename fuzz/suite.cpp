// Any file gives problems or messages, whichever format it is taken for.
#include "suites/suite.h"

#include <unistd.h>

#include <cstdlib>
#include <fstream>

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  for (const char* extension : {".json", ".jsonl", ".m", ".csv", ".mpl", ".txt"}) {
    const std::filesystem::path file = std::filesystem::temp_directory_path() /
                                       ("primitiva-fuzz-" + std::to_string(getpid()) + extension);
    std::ofstream(file) << std::string_view(reinterpret_cast<const char*>(data), size);
    primitiva::suites::Diagnostics diagnostics;
    const bool empty = primitiva::suites::load_problems({file}, diagnostics).empty();
    std::filesystem::remove(file);
    if (empty && diagnostics.errors.empty() && diagnostics.notices.empty()) std::abort();
  }
  return 0;
}
