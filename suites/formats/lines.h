// The lines of a text.
#pragma once

#include <algorithm>
#include <string_view>
#include <vector>

#include "reports/text.h"

namespace primitiva::suites {

struct Line {
  std::size_t number = 0;
  /// Trimmed.
  std::string_view text;
};

/// All but the blank ones.
inline std::vector<Line> filled_lines(std::string_view text) {
  std::vector<Line> lines;
  for (std::size_t number = 1; !text.empty(); ++number) {
    const std::size_t end = std::min(text.find('\n'), text.size() - 1) + 1;
    if (const std::string_view line = reports::trim(text.substr(0, end)); !line.empty()) {
      lines.push_back({number, line});
    }
    text.remove_prefix(end);
  }
  return lines;
}

}  // namespace primitiva::suites
