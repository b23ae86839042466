#include "suites/selection.h"

#include <fnmatch.h>

#include <algorithm>
#include <charconv>

#include "reports/text.h"
#include "reports/text_file.h"
#include "suites/suite.h"

namespace primitiva::suites {
namespace {

using reports::Problem;

bool matches(const std::string& id, const std::string& pattern) {
  const std::string name = id.substr(id.find('/') + 1);
  return id == pattern || fnmatch(pattern.c_str(), id.c_str(), 0) == 0 ||
         fnmatch(pattern.c_str(), name.c_str(), 0) == 0;
}

void keep_sample(std::vector<Problem>& problems, std::size_t size, std::uint64_t seed) {
  if (size >= problems.size()) return;
  const auto rank = [&](const Problem& problem) {
    return stable_hash(std::to_string(seed) + " " + problem.id) + problem.id;
  };
  std::vector<std::string> ranks(problems.size());
  std::ranges::transform(problems, ranks.begin(), rank);
  std::ranges::sort(ranks);
  std::erase_if(problems, [&](const Problem& problem) { return rank(problem) >= ranks[size]; });
}

}  // namespace

std::vector<Problem> select(std::vector<Problem> problems, const Filter& filter,
                            const std::vector<reports::Result>& earlier) {
  if (!filter.id_patterns.empty()) {
    std::erase_if(problems, [&](const Problem& problem) {
      return std::ranges::none_of(filter.id_patterns, [&](const std::string& pattern) {
        return matches(problem.id, pattern);
      });
    });
  }
  if (!filter.grades.empty()) {
    std::set<std::string_view> ids;
    for (const reports::Result& result : earlier) {
      if (filter.grades.contains(result.grade)) ids.insert(result.problem.id);
    }
    std::erase_if(problems, [&](const Problem& problem) { return !ids.contains(problem.id); });
  }
  if (filter.sample) keep_sample(problems, *filter.sample, filter.seed);
  return problems;
}

reports::Shard parse_shard(std::string_view text) {
  reports::Shard shard{.index = 0, .count = 0, .selection = {}};
  const char* at = std::from_chars(text.begin(), text.end(), shard.index).ptr;
  if (at != text.end() && *at == '/') at = std::from_chars(at + 1, text.end(), shard.count).ptr;
  if (at != text.end() || shard.index < 1 || shard.index > shard.count) {
    throw reports::Error("a shard is i/n with i from 1 to n, not " + std::string(text));
  }
  return shard;
}

void keep_shard(std::vector<Problem>& problems, const std::vector<std::string>& systems,
                reports::Shard& shard) {
  std::string dealt = reports::join(systems, "\n");
  std::vector<Problem> kept;
  for (std::size_t i = 0; i < problems.size(); ++i) {
    dealt += "\n" + problems[i].id;
    if (i % shard.count + 1 == shard.index) kept.push_back(std::move(problems[i]));
  }
  shard.selection = stable_hash(dealt);
  problems = std::move(kept);
}

}  // namespace primitiva::suites
