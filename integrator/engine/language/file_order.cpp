#include "integrator/engine/language/file_order.h"

#include <algorithm>
#include <string>

#include "integrator/engine/language/formula_compiler.h"

namespace primitiva::integrator {
namespace {

PlacedFile read_heading(const RuleFile& file) {
  PlacedFile placed{file, {}};
  const std::size_t end = std::min(file.text.find("\nform "), file.text.find("\nfamily"));
  for (Statement& statement : split_statements(file.text.substr(0, end))) {
    if (!is_in_heading(statement)) {
      break;
    }
    (statement.keyword == "after" ? placed.after : placed.within) = std::move(statement);
  }
  return placed;
}

// The indexes of the files that follow the one of this name, directly or not.
std::vector<std::size_t> followers_of(std::string_view name, std::span<const PlacedFile> files) {
  std::vector<std::vector<std::size_t>> chains;
  for (std::size_t index = 0; index < files.size(); ++index) {
    if (files[index].after.text == name) {
      std::vector<std::size_t> chain = followers_of(files[index].file.name, files);
      chain.insert(chain.begin(), index);
      chains.push_back(std::move(chain));
    }
  }
  std::ranges::stable_sort(chains, {}, &std::vector<std::size_t>::size);
  std::vector<std::size_t> order;
  for (const std::vector<std::size_t>& chain : chains) {
    order.insert(order.end(), chain.begin(), chain.end());
  }
  return order;
}

}  // namespace

std::vector<PlacedFile> in_stated_order(std::span<const RuleFile> files) {
  std::vector<PlacedFile> placed;
  placed.reserve(files.size());
  for (const RuleFile& file : files) {
    placed.push_back(read_heading(file));
  }
  const std::vector<std::size_t> order = followers_of("", placed);
  for (std::size_t index = 0; index < placed.size(); ++index) {
    if (const PlacedFile& lost = placed[index]; std::ranges::count(order, index) == 0) {
      throw RuleError(std::string(lost.file.name) + ":" + std::to_string(lost.after.line) +
                      ": `after " + lost.after.text +
                      "` leads to a file that is missing, or round in a circle");
    }
  }
  std::vector<PlacedFile> result;
  result.reserve(order.size());
  for (const std::size_t index : order) {
    result.push_back(std::move(placed[index]));
  }
  return result;
}

}  // namespace primitiva::integrator
