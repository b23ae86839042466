#include "reports/baseline.h"

#include <fcntl.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <map>

#include "reports/results_json.h"
#include "reports/text_file.h"

namespace primitiva::reports {
namespace {

namespace fs = std::filesystem;

/// Holds a file, which it makes if need be, against other processes that want to replace it.
class FileLock {
 public:
  explicit FileLock(const fs::path& file) {
    std::error_code ignored;  // `open` reports the cause
    fs::create_directories(file.parent_path(), ignored);
    while (true) {
      descriptor_ = open(file.c_str(), O_RDONLY | O_CREAT | O_CLOEXEC, 0666);
      if (descriptor_ < 0) throw file_error(file, "write");
      // Some network file systems have no locks; the work there goes on without one.
      if (flock(descriptor_, LOCK_EX) != 0 || is_still(file)) return;
      close(descriptor_);
    }
  }
  ~FileLock() { close(descriptor_); }
  FileLock(const FileLock&) = delete;
  FileLock& operator=(const FileLock&) = delete;

 private:
  /// False if the lock's last holder has put a new file in its place.
  [[nodiscard]] bool is_still(const fs::path& file) const {
    struct stat held {};
    struct stat named {};
    return fstat(descriptor_, &held) == 0 && stat(file.c_str(), &named) == 0 &&
           held.st_ino == named.st_ino;
  }

  int descriptor_ = -1;
};

bool seems_unchanged(const Result& before, const Result& after) {
  return before.leaf_size == after.leaf_size && (before.grade == after.grade || is_refuted(before));
}

}  // namespace

Run renewed_baseline(const Run& earlier, const Run& run) {
  std::map<std::pair<std::string_view, std::string_view>, const Result*> unused;
  for (const Result& result : earlier.results) unused[{result.problem.id, result.system}] = &result;
  const bool counts_alike = earlier.has_wolfram_sizes == run.has_wolfram_sizes;
  Run renewed;
  for (const Result& result : run.results) {
    const auto before = unused.extract({result.problem.id, result.system});
    const bool keeps =
        before && counts_alike && !run.settings.verify && seems_unchanged(*before.mapped(), result);
    renewed.results.push_back(keeps ? *before.mapped() : result);
  }
  const std::vector<std::string> systems = system_names(run);
  for (const Result& result : earlier.results) {
    const bool is_gone = !is_partial(run) && std::ranges::count(systems, result.system) > 0;
    if (!is_gone && unused.contains({result.problem.id, result.system})) {
      renewed.results.push_back(result);
    }
  }
  const bool keeps_any = renewed.results.size() > run.results.size();
  renewed.has_wolfram_sizes = (keeps_any ? earlier : run).has_wolfram_sizes;
  // The kept entries hold no answers to count anew, so the new ones take their way of counting.
  for (Result& result : renewed.results) {
    if (counts_alike || !keeps_any || !result.antiderivative) continue;
    result.leaf_size = count_leaves(*result.antiderivative, earlier.has_wolfram_sizes);
  }

  // The file changes only where a result does, so the order is that of whichever side is whole.
  std::map<std::string, std::size_t> problem_ranks;
  std::map<std::string, std::size_t> system_ranks;
  for (const Run* side : {is_partial(run) ? &earlier : &run, &earlier, &run}) {
    for (const Result& result : side->results) {
      problem_ranks.emplace(result.problem.id, problem_ranks.size());
    }
  }
  for (const Run* side : {&earlier, &run}) {
    for (const std::string& name : system_names(*side))
      system_ranks.emplace(name, system_ranks.size());
  }
  std::ranges::sort(renewed.results, {}, [&](const Result& result) {
    return std::pair(problem_ranks.at(result.problem.id), system_ranks.at(result.system));
  });
  return renewed;
}

void save_baseline(const fs::path& file, const Run& run, const Run& fallback) {
  const FileLock lock(file);
  std::optional<Run> stored;
  try {
    std::vector<std::string> notices;
    if (!fs::is_empty(file)) stored = read_run(file, notices);
  } catch (const Error& error) {
    // A whole run may replace a damaged baseline, as after a conflict in version control.
    if (is_partial(run)) {
      throw Error(std::string(error.what()) +
                  "; a filtered run or a shard must keep this baseline's other entries");
    }
  }
  write_atomically(file, baseline_json(renewed_baseline(stored ? *stored : fallback, run)));
}

}  // namespace primitiva::reports
