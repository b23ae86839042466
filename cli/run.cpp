#include <unistd.h>

#include <chrono>
#include <csignal>
#include <ctime>
#include <filesystem>
#include <iomanip>
#include <sstream>

#include "cli/commands.h"
#include "cli/reporting.h"
#include "reports/results_json.h"
#include "reports/text.h"
#include "reports/text_file.h"
#include "suites/batch.h"
#include "suites/release.h"
#include "suites/remeasure.h"
#include "suites/suite.h"
#include "suites/systems/built_in.h"
#include "suites/systems/registry.h"

namespace primitiva::cli {
namespace {

using reports::Error;
using reports::Problem;

/// One line on a terminal, rewritten a few times a second.
class Progress {
 public:
  Progress() = default;
  ~Progress() {
    if (shown_ != start_) std::cerr << "\r\033[K";
  }
  Progress(const Progress&) = delete;
  Progress& operator=(const Progress&) = delete;

  void show(const suites::Batch& batch) {
    const Clock::time_point now = Clock::now();
    if (!on_terminal_ || now - shown_ < std::chrono::milliseconds(200)) return;
    shown_ = now;
    std::cerr << "\r\033[K" << batch.done() << " of " << batch.total() << " results, "
              << std::chrono::duration_cast<std::chrono::seconds>(now - start_).count() << " s";
  }

 private:
  using Clock = std::chrono::steady_clock;

  bool on_terminal_ = isatty(STDERR_FILENO) != 0;
  Clock::time_point start_ = Clock::now();
  Clock::time_point shown_ = start_;
};

std::string today() {
  const std::time_t now = std::time(nullptr);
  std::tm day{};
  std::ostringstream text;
  text << std::put_time(gmtime_r(&now, &day), "%F");
  return text.str();
}

/// Dying of the signal lets the calling shell stop as well.
void die_of(int signal) {
  std::signal(signal, SIG_DFL);
  std::raise(signal);
}

class RunCommand {
 public:
  explicit RunCommand(Arguments& arguments)
      : reporting_(arguments, "For the results and reports (default: reports/latest)"),
        filter_options_(arguments, "Only problems with this grade in the baseline, else in --out") {
    reporting_.out = "reports/latest";
    reports::Settings& settings = runner_.settings;
    bool no_verify = false;
    arguments.add("SUITE", paths_,
                  "A file of problems (JSON, CSV, text, Rubi's lists), or a folder");
    arguments.required();
    arguments.add("--system NAME", systems_,
                  "primitiva (default), reference, maxima, fricas, giac, sympy, or NAME=COMMAND");
    arguments.add("--jobs N", reporting_.jobs, "Worker processes (default: one per processor)");
    arguments.add("--timeout SECONDS", settings.timeout_seconds, "For each problem (default: 10)");
    arguments.add("--memory MB", settings.memory_megabytes, "For each process (default: 2048)");
    arguments.flag("--no-verify", no_verify, "Do not verify the answers");
    arguments.flag("--jumps", settings.find_jumps, "Also look for jumps in the answers");
    arguments.flag("--profile", settings.profile_rules, "Show each rule's tries, firings and time");
    arguments.add("--shard I/N", shard_, "Only the I-th of N shares; `merge` joins them");
    arguments.flag("--resume", resume_, "Keep the results that --out already holds");
    arguments.examples({"run suites/data", "run problems.m --no-verify --no-html",
                        "run problems.m --system primitiva --system fricas --sample 50",
                        "run problems.m --system 'mine=python3 my_integrator.py'",
                        "run problems.json --baseline baseline.json"});
    arguments.parse();
    if (systems_.empty()) systems_.emplace_back("primitiva");
    settings.verify = !no_verify;
    settings.record_steps = !reporting_.no_html;
    if (no_verify && settings.find_jumps) throw Error("--jumps cannot go with --no-verify");
    runner_.jobs = reporting_.jobs;
    // This very program, even if a build replaces its file while the run lasts.
    runner_.worker_command = {"/proc/self/exe", "worker"};
  }

  int run() {
    reports::Run run;
    run.version = PRIMITIVA_VERSION;
    run.date = today();
    run.settings = runner_.settings;
    if (shard_) run.shard = suites::parse_shard(*shard_);
    check_systems_and_baseline();
    const std::vector<Problem> problems = choose_problems(run);
    run.releases = suites::find_releases(systems_, runner_);

    suites::Journal journal(reporting_.out);
    suites::Batch batch(problems, systems_);
    work(run, batch, journal);
    run.results = batch.take_results();
    measure_suspects_again(run);
    run.rules = suites::rules_used(run.results);
    reporting_.write_results(run);
    journal.remove();
    const int status = reporting_.finish(run);
    if (diagnostics_.errors.empty()) return status;
    tell({"error: problems or files that could not be read, and are named above: " +
          std::to_string(diagnostics_.errors.size())});
    return exit_bad_input;
  }

 private:
  void check_systems_and_baseline() {
    suites::check_system_names(systems_);
    reporting_.prepare();
    std::vector<std::string> names;
    for (const std::string& system : systems_) names.push_back(suites::system_name(system));
    reporting_.check_systems(names);
  }

  std::vector<Problem> choose_problems(reports::Run& run) {
    const suites::Filter filter = filter_options_.filter();
    std::vector<Problem> problems =
        suites::load_problems({paths_.begin(), paths_.end()}, diagnostics_);
    reports::Run latest;
    if (!filter.grades.empty() && !reporting_.baseline()) {
      latest = reports::read_run(std::filesystem::path(reporting_.out) / "results.json",
                                 diagnostics_.notices);
    }
    tell(diagnostics_.notices, "note: ");
    tell(diagnostics_.errors, "error: ");
    if (problems.empty()) throw Error("no problem could be read");
    std::set<std::string> left_out;
    for (const Problem& problem : problems) left_out.insert(problem.id);
    const reports::Run& earlier = reporting_.baseline() ? *reporting_.baseline() : latest;
    problems = suites::select(std::move(problems), filter, earlier.results);
    if (problems.empty()) throw Error("no problem passes the filters");
    run.is_filtered = problems.size() < left_out.size();
    if (run.shard) suites::keep_shard(problems, systems_, *run.shard);
    for (const Problem& problem : problems) left_out.erase(problem.id);
    reporting_.leave_out(std::move(left_out));
    return problems;
  }

  void work(const reports::Run& run, suites::Batch& batch, suites::Journal& journal) const {
    const auto count = [&] {
      return std::to_string(batch.done()) + " of " + std::to_string(batch.total()) + " results";
    };
    if (resume_) {
      std::vector<std::string> notices;
      batch.adopt(journal.resume(run, notices));
      tell(notices, "note: ");
      tell({"Resuming with " + count()});
    } else {
      journal.start(run);
    }
    int signal = 0;
    {
      Progress progress;
      signal = batch.run(runner_, journal, [&] { progress.show(batch); });
    }
    if (signal == 0) return;
    tell({"Stopped with " + count() + " kept; add --resume to the same command to go on"});
    die_of(signal);
  }

  void measure_suspects_again(reports::Run& run) const {
    if (!reporting_.baseline()) return;
    const auto find_suspects = [&] { return reporting_.gate(run).suspects; };
    const std::size_t count = find_suspects().size();
    if (count == 0) return;
    tell({"Measuring again the results that were slow or out of time: " + std::to_string(count)});
    if (const int signal = suites::remeasure(run, systems_, runner_, find_suspects)) {
      tell({"Stopped with all results kept; add --resume to the same command to go on"});
      die_of(signal);
    }
  }

  Reporting reporting_;
  FilterOptions filter_options_;
  suites::RunnerOptions runner_;
  std::vector<std::string> paths_;
  std::vector<std::string> systems_;
  std::optional<std::string> shard_;
  bool resume_ = false;
  suites::Diagnostics diagnostics_;
};

}  // namespace

int run_command(Arguments& arguments) {
  // A limit on the size of files then fails a write, as a full disk does.
  std::signal(SIGXFSZ, SIG_IGN);
  return RunCommand(arguments).run();
}

}  // namespace primitiva::cli
