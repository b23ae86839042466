#include "reports/merge.h"

#include <algorithm>
#include <map>
#include <set>
#include <utility>

#include "reports/results_json.h"
#include "reports/text_file.h"

namespace primitiva::reports {
namespace {

void check_shards(const std::vector<Run>& runs, const Shard& first) {
  const auto label = [&](std::size_t index) {
    return "shard " + std::to_string(index) + "/" + std::to_string(first.count);
  };
  std::set<std::size_t> seen;
  for (const Run& run : runs) {
    if (!run.shard || run.shard->count != first.count || run.shard->selection != first.selection) {
      throw Error("these are not shards of one run: their problems, systems or counts differ");
    }
    const std::size_t index = run.shard->index;
    if (!seen.insert(index).second) throw Error(label(index) + " is given twice");
  }
  for (std::size_t index = 1; index <= first.count; ++index) {
    if (!seen.contains(index)) throw Error(label(index) + " is missing");
  }
}

/// Where the runs had several versions of a system, the report names them all.
void add_releases(Releases& merged, const Releases& more) {
  constexpr std::string_view separator = " and ";
  for (const auto& [system, release] : more) {
    Release& known = merged.emplace(system, release).first->second;
    if (known.build != release.build) known.build.clear();
    const auto enclosed = [&](const std::string& text) {
      return std::string(separator).append(text).append(separator);
    };
    if (enclosed(known.version).find(enclosed(release.version)) == std::string::npos) {
      known.version.append(separator).append(release.version);
    }
  }
}

}  // namespace

Run merge_runs(std::vector<Run> runs) {
  Run merged;
  if (runs.empty()) return merged;
  merged.version = runs[0].version;
  merged.has_wolfram_sizes = runs[0].has_wolfram_sizes;
  merged.settings = runs[0].settings;
  for (Run& run : runs) {
    if (const auto& shard = run.shard) check_shards(runs, *shard);
    if (run.settings != merged.settings) {
      throw Error("the runs have different settings: " + settings_json(merged.settings) + " and " +
                  settings_json(run.settings));
    }
    if (run.has_wolfram_sizes != runs[0].has_wolfram_sizes) {
      throw Error("the runs count leaves differently; repeat the older one");
    }
    merged.rules.merge(run.rules);
    merged.date = std::max(merged.date, run.date);
    merged.is_filtered = merged.is_filtered || run.is_filtered;
    add_releases(merged.releases, run.releases);
  }

  // Shards deal the problems out in turn, so the k-th problems of all shards stand together.
  std::map<std::string, std::pair<std::size_t, std::size_t>> positions;
  std::set<std::pair<std::string, std::string>> seen;
  for (Run& run : runs) {
    const std::size_t start = run.shard ? positions.size() : 0;
    const std::size_t shard = run.shard ? run.shard->index : 0;
    for (Result& result : run.results) {
      positions.emplace(result.problem.id, std::pair(positions.size() - start, shard));
      if (!seen.emplace(result.problem.id, result.system).second) {
        throw Error("two runs hold a result of " + result.system + " for " + result.problem.id);
      }
      merged.results.push_back(std::move(result));
    }
  }
  std::ranges::stable_sort(merged.results, {},
                           [&](const Result& result) { return positions.at(result.problem.id); });
  return merged;
}

}  // namespace primitiva::reports
