// Loads suites from text, through files of the test's own.
#pragma once

#include <gtest/gtest.h>
#include <unistd.h>

#include <fstream>
#include <map>

#include "suites/suite.h"

namespace primitiva::suites {

using Strings = std::vector<std::string>;

struct Loaded {
  std::vector<reports::Problem> problems;
  /// Both without the folder.
  Strings errors;
  Strings notices;
};

/// Writes the files by name, and loads `path` within their folder.
inline Loaded load_among(const std::map<std::string, std::string>& files, const std::string& path) {
  namespace fs = std::filesystem;
  const fs::path folder = fs::path(testing::TempDir()) / ("primitiva-" + std::to_string(getpid()));
  fs::create_directories(folder);
  for (const auto& [name, text] : files) std::ofstream(folder / name, std::ios::binary) << text;
  Diagnostics diagnostics;
  auto problems = load_problems({folder / path}, diagnostics);
  fs::remove_all(folder);
  const std::string prefix = folder.string() + "/";
  for (Strings* messages : {&diagnostics.errors, &diagnostics.notices}) {
    for (std::string& message : *messages) message.erase(message.find(prefix), prefix.size());
  }
  return {std::move(problems), diagnostics.errors, diagnostics.notices};
}

inline Loaded load(const std::string& name, const std::string& text) {
  return load_among({{name, text}}, name);
}

inline void expect_starts(const Strings& texts, const Strings& starts) {
  ASSERT_EQ(texts.size(), starts.size()) << testing::PrintToString(texts);
  for (std::size_t i = 0; i < texts.size(); ++i) {
    EXPECT_EQ(texts[i].substr(0, starts[i].size()), starts[i]);
  }
}

}  // namespace primitiva::suites
