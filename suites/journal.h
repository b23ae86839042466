// Keeps each result on disk as it finishes, so that a stopped run can be resumed.
#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "reports/record.h"

namespace primitiva::suites {

/// The file journal.jsonl in a run's folder: a line of settings, a line of releases, then a line
/// per result. It also locks the folder against a second run. Methods throw `reports::Error`.
class Journal {
 public:
  explicit Journal(std::filesystem::path folder);
  ~Journal();
  Journal(const Journal&) = delete;
  Journal& operator=(const Journal&) = delete;

  /// Starts afresh, with the settings and the releases of `run`.
  void start(const reports::Run& run);
  /// Goes on from the results in the folder, be they of a stopped run or of a finished one.
  /// Those of a system that has changed are not kept.
  std::vector<reports::Result> resume(const reports::Run& run, std::vector<std::string>& notices);
  void append(const reports::Result& result);
  /// To be called once results.json holds all that the journal does.
  void remove();

 private:
  void rewrite(const reports::Run& run, const std::vector<reports::Result>& results);

  std::filesystem::path folder_;
  std::filesystem::path file_;
  int lock_ = -1;
  int descriptor_ = -1;
};

}  // namespace primitiva::suites
