// Chooses the problems of a run or a report.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "reports/record.h"

namespace primitiva::suites {

/// Each part that is set narrows the choice, in the order of the members.
struct Filter {
  /// Shell patterns, for the whole id or for the part after the suite's name.
  std::vector<std::string> id_patterns;
  /// Keeps the problems for which some earlier result has one of these grades.
  std::set<reports::Grade> grades;
  std::optional<std::size_t> sample;
  std::uint64_t seed = 1;
};

/// The chosen problems, in their order. A sample rests on the seed and the ids alone, and holds
/// every smaller sample with that seed.
std::vector<reports::Problem> select(std::vector<reports::Problem> problems, const Filter& filter,
                                     const std::vector<reports::Result>& earlier);

/// Reads `i/n`. Throws `reports::Error`.
reports::Shard parse_shard(std::string_view text);

/// Deals the problems out in turn, keeps the shard's, and notes in it what was dealt.
void keep_shard(std::vector<reports::Problem>& problems, const std::vector<std::string>& systems,
                reports::Shard& shard);

}  // namespace primitiva::suites
