// Reads the tables of test cases in this folder.
#pragma once

#include <fstream>
#include <sstream>
#include <string>
#include <utility>
#include <vector>

namespace primitiva::verifier {

/// The tab-separated cells of each row, without comments and the header.
inline std::vector<std::vector<std::string>> read_table(const std::string& name) {
  std::ifstream file(PRIMITIVA_SOURCE_DIR "/verifier/tests/" + name);
  std::vector<std::vector<std::string>> rows;
  bool past_header = false;
  for (std::string line; std::getline(file, line);) {
    if (!line.starts_with('#') && std::exchange(past_header, true)) {
      std::istringstream cells(line);
      rows.emplace_back();
      for (std::string cell; std::getline(cells, cell, '\t');) {
        rows.back().push_back(cell);
      }
    }
  }
  return rows;
}

}  // namespace primitiva::verifier
