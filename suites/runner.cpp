#include "suites/runner.h"

#include <poll.h>
#include <sys/prctl.h>

#include <algorithm>
#include <array>
#include <chrono>
#include <csignal>
#include <memory>
#include <optional>

#include "reports/results_json.h"
#include "reports/text.h"
#include "reports/text_file.h"
#include "suites/grade.h"
#include "suites/process.h"
#include "suites/systems/system.h"

namespace primitiva::suites {
namespace {

using Clock = std::chrono::steady_clock;
using reports::Outcome;
using reports::Result;

// A system that used nearly all its time still has to write the answer out.
constexpr double grace_seconds = 0.5;

volatile std::sig_atomic_t stop_signal = 0;

/// While it lives, a signal to stop sets `stop_signal`, and a dead worker's pipe raises none.
class SignalCatcher {
 public:
  SignalCatcher() {
    stop_signal = 0;
    prctl(PR_SET_CHILD_SUBREAPER, 1);
    for (auto& [number, handler] : previous_) {
      handler = std::signal(number, SIG_IGN);
      if (number == SIGPIPE || (number == SIGHUP && handler == SIG_IGN)) continue;  // as by nohup
      std::signal(number, [](int caught) { stop_signal = caught; });
    }
  }
  ~SignalCatcher() {
    for (const auto& [number, handler] : previous_) std::signal(number, handler);
  }
  SignalCatcher(const SignalCatcher&) = delete;
  SignalCatcher& operator=(const SignalCatcher&) = delete;

 private:
  std::array<std::pair<int, sighandler_t>, 4> previous_{
      {{SIGINT, nullptr}, {SIGTERM, nullptr}, {SIGHUP, nullptr}, {SIGPIPE, nullptr}}};
};

/// One worker at a time, and the task that it is on.
class Slot {
 public:
  explicit Slot(const RunnerOptions& options) : options_(options) {}

  [[nodiscard]] bool busy() const { return phase_ != Phase::idle; }
  [[nodiscard]] const std::string& version() const { return version_; }
  [[nodiscard]] int descriptor() const { return busy() ? worker_->output_descriptor() : -1; }

  void start_worker(const std::string& system) {
    std::vector<std::string> command = options_.worker_command;
    command.insert(command.end(), {system, reports::settings_json(options_.settings)});
    worker_.reset();
    worker_ = std::make_unique<Process>(command, Process::Role::worker);
    system_ = system;
    enter(Phase::starting, options_.harness_seconds);
  }

  void begin(const Task& task) {
    Result blank;
    blank.problem = *task.problem;
    blank.system = system_name(task.system);
    latest_ = reports::result_json(blank);
    if (worker_ && system_ == task.system) {
      send_task();
    } else {
      start_worker(task.system);
    }
  }

  /// Takes in the worker's output or notes its delay, and gives the task's result once it is known.
  std::optional<Result> advance(bool readable) {
    if (!readable) {
      return busy() && Clock::now() > deadline_ ? std::optional(abandon(true)) : std::nullopt;
    }
    if (!worker_->receive()) return abandon(false);
    while (const auto line = worker_->take_line()) {
      if (auto result = handle(*line)) return result;
    }
    return std::nullopt;
  }

 private:
  enum class Phase : std::uint8_t { idle, starting, integrating, reading, checking };

  void enter(Phase phase, double seconds) {
    phase_ = phase;
    deadline_ = Clock::now() + std::chrono::duration<double>(seconds);
  }

  void send_task() {
    // If the worker has died, the end of its output follows.
    std::ignore = worker_->send(latest_ + '\n');
    enter(Phase::integrating, options_.settings.timeout_seconds + grace_seconds);
  }

  std::optional<Result> handle(const std::string& line) {
    if (line.empty()) return std::nullopt;
    const auto message = static_cast<Message>(line[0]);
    const std::string_view body = std::string_view(line).substr(1);
    switch (message) {
      case Message::ready:
        version_ = body;
        phase_ = Phase::idle;
        if (!latest_.empty()) send_task();
        break;
      case Message::unusable:
        throw reports::Error(std::string(body));
      case Message::asked:
        latest_ = body;
        enter(Phase::integrating, options_.settings.timeout_seconds + grace_seconds);
        break;
      case Message::replied:
        enter(Phase::reading, options_.harness_seconds);
        break;
      case Message::answered:
        latest_ = body;
        enter(Phase::checking, options_.harness_seconds);
        break;
      case Message::done:
      case Message::spent:
        phase_ = Phase::idle;
        if (message == Message::spent) worker_.reset();
        return reports::parse_result(body);
    }
    return std::nullopt;
  }

  /// Ends the worker, and makes a result of what it had said.
  Result abandon(bool late) {
    const std::string end = worker_->finish();
    const std::string cause = late ? std::string(reports::lateness) : end;
    worker_.reset();
    const Phase phase = std::exchange(phase_, Phase::idle);
    if (phase == Phase::starting) {
      throw reports::Error("cannot start " + system_name(system_) + ": its worker " + cause);
    }
    Result result = reports::parse_result(latest_);
    if (phase == Phase::reading) {
      record_failure(result, Outcome::unreadable, "the reader of the answer " + cause);
    } else if (phase == Phase::integrating && late) {
      record_timeout(result, options_.settings.timeout_seconds);
    } else if (phase == Phase::integrating) {
      record_failure(result, Outcome::crashed, "the worker " + cause);
    } else if (options_.settings.verify && result.antiderivative && !result.verdict) {
      verifier::Report report;
      report.reason = "the verifier " + cause;
      record_verdict(result, report);
    }
    if (!result.seconds) result.seconds = 0;
    return result;
  }

  const RunnerOptions& options_;
  std::unique_ptr<Process> worker_;
  std::string system_;
  std::string version_;
  /// The task's result so far, as JSON.
  std::string latest_;
  Phase phase_ = Phase::idle;
  std::chrono::time_point<Clock, std::chrono::duration<double>> deadline_;
};

std::vector<pollfd> wait_for_output(const std::vector<Slot>& slots) {
  constexpr int tick_milliseconds = 50;
  std::vector<pollfd> events;
  events.reserve(slots.size());
  for (const Slot& slot : slots) events.push_back({slot.descriptor(), POLLIN, 0});
  poll(events.data(), events.size(), tick_milliseconds);
  return events;
}

}  // namespace

std::string check_system(const std::string& system, const RunnerOptions& options) {
  std::vector<Slot> slots;
  Slot& slot = slots.emplace_back(options);
  slot.start_worker(system);
  while (slot.busy()) slot.advance(wait_for_output(slots)[0].revents != 0);
  return slot.version();
}

int run_tasks(const std::vector<Task>& tasks, const RunnerOptions& options,
              const std::function<void(std::size_t, Result)>& finished) {
  const SignalCatcher catcher;
  std::vector<Slot> slots;
  std::vector<std::size_t> task_of_slot;
  std::size_t next = 0;
  for (; next < std::min(options.jobs, tasks.size()); ++next) {
    slots.emplace_back(options).begin(tasks[next]);
    task_of_slot.push_back(next);
  }
  while (stop_signal == 0 && std::ranges::any_of(slots, &Slot::busy)) {
    const std::vector<pollfd> events = wait_for_output(slots);
    for (std::size_t i = 0; i < slots.size() && stop_signal == 0; ++i) {
      std::optional<Result> result = slots[i].advance(events[i].revents != 0);
      if (!result) continue;
      const std::size_t task = std::exchange(task_of_slot[i], next);
      if (next < tasks.size()) slots[i].begin(tasks[next++]);
      finished(task, std::move(*result));
    }
  }
  return stop_signal;
}

}  // namespace primitiva::suites
