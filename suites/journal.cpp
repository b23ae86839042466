#include "suites/journal.h"

#include <fcntl.h>
#include <sys/file.h>
#include <unistd.h>

#include <cerrno>
#include <sstream>

#include "reports/results_json.h"
#include "reports/text_file.h"
#include "suites/release.h"

namespace primitiva::suites {
namespace {

namespace fs = std::filesystem;
using reports::Error;

constexpr std::string_view first_line_start = "primitiva journal 1 ";
constexpr std::string_view releases_line_start = "systems ";

/// Passes over damaged lines, as a full disk or a power cut leaves them: those problems run again.
reports::Run read_journal(const fs::path& file, std::vector<std::string>& notices) {
  std::istringstream lines(reports::read_bytes(file));
  std::string line;
  if (!std::getline(lines, line) || !line.starts_with(first_line_start)) {
    throw Error(reports::place(file, 1) + "this is no journal that this release can resume");
  }
  reports::Run run;
  run.settings = reports::parse_settings(line.substr(first_line_start.size()));
  for (std::size_t number = 2; std::getline(lines, line); ++number) {
    try {
      if (line.starts_with(releases_line_start)) {
        run.releases = reports::parse_releases(line.substr(releases_line_start.size()));
      } else {
        run.results.push_back(reports::parse_result(line));
      }
    } catch (const Error&) {
      notices.push_back(reports::place(file, number) + "incomplete, so its problem runs again");
    }
  }
  return run;
}

}  // namespace

Journal::Journal(fs::path folder) : folder_(std::move(folder)), file_(folder_ / "journal.jsonl") {
  std::error_code failure;
  fs::create_directories(folder_, failure);
  if (failure) throw Error(folder_.string() + ": cannot make the folder: " + failure.message());
  lock_ = open(folder_.c_str(), O_RDONLY | O_CLOEXEC);
  // Some network file systems have no locks; a run there goes on without one.
  if (flock(lock_, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK) {
    close(lock_);
    throw Error(folder_.string() + ": another run is writing here; give each its own --out");
  }
}

Journal::~Journal() {
  if (descriptor_ >= 0) close(descriptor_);
  if (lock_ >= 0) close(lock_);
}

void Journal::start(const reports::Run& run) { rewrite(run, {}); }

std::vector<reports::Result> Journal::resume(const reports::Run& run,
                                             std::vector<std::string>& notices) {
  const reports::Settings& settings = run.settings;
  reports::Run earlier;
  earlier.settings = settings;
  if (fs::exists(file_)) {
    earlier = read_journal(file_, notices);
  } else if (fs::exists(folder_ / "results.json")) {
    earlier = reports::read_run(folder_, notices);
  }
  if (earlier.settings != settings) {
    throw Error(folder_.string() + ": cannot resume with other settings: the run had " +
                reports::settings_json(earlier.settings) + ", and now has " +
                reports::settings_json(settings));
  }
  drop_outdated(earlier, run.releases, notices);
  rewrite(run, earlier.results);
  return std::move(earlier.results);
}

void Journal::rewrite(const reports::Run& run, const std::vector<reports::Result>& results) {
  std::string text = std::string(first_line_start) + reports::settings_json(run.settings) + '\n';
  text += std::string(releases_line_start) + reports::releases_json(run.releases) + '\n';
  for (const reports::Result& result : results) text += reports::result_json(result) + '\n';
  reports::write_atomically(file_, text);
  descriptor_ = open(file_.c_str(), O_WRONLY | O_APPEND | O_CLOEXEC);
  if (descriptor_ < 0) throw reports::file_error(file_, "write");
}

void Journal::append(const reports::Result& result) {
  if (!reports::write_all(descriptor_, reports::result_json(result) + '\n')) {
    const Error cause = reports::file_error(file_, "write");
    throw Error(std::string(cause.what()) + "; make room, then add --resume to the same command");
  }
}

void Journal::remove() { fs::remove(file_); }

}  // namespace primitiva::suites
