#include "suites/runner.h"

#include <poll.h>
#include <sys/prctl.h>

#include <algorithm>
#include <array>
#include <chrono>
#include <csignal>
#include <deque>
#include <memory>
#include <optional>
#include <span>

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

constexpr std::size_t longest_round = 64;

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

using Finished = std::function<void(std::size_t, Result)>;

/// One worker at a time, and the round of tasks that it is on.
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

  /// The tasks have one system, and the first has this index.
  void begin(std::span<const Task> round, std::size_t index) {
    for (const Task& task : round) {
      Result blank;
      blank.problem = *task.problem;
      blank.system = system_name(task.system);
      unfinished_.push_back(reports::result_json(blank));
    }
    index_ = index;
    goes_singly_ = false;
    if (worker_ && system_ == round.front().system) {
      send_tasks();
    } else {
      start_worker(round.front().system);
    }
  }

  /// Takes in the worker's output or notes its delay, and hands on the results that are known.
  void advance(bool readable, const Finished& finished) {
    if (!readable) {
      if (busy() && Clock::now() > deadline_) abandon(true, finished);
    } else if (!worker_->receive()) {
      abandon(false, finished);
    } else {
      while (const auto line = worker_ ? worker_->take_line() : std::nullopt) {
        handle(*line, finished);
      }
    }
  }

 private:
  enum class Phase : std::uint8_t { idle, starting, integrating, reading, checking };

  void enter(Phase phase, double seconds) {
    phase_ = phase;
    deadline_ = Clock::now() + std::chrono::duration<double>(seconds);
  }

  void await_answer() {
    enter(Phase::integrating, options_.settings.timeout_seconds + grace_seconds);
  }

  void send_tasks() {
    sent_ = goes_singly_ ? 1 : unfinished_.size();
    std::string lines;
    for (std::size_t i = 0; i < sent_; ++i) lines.append(unfinished_[i]).append("\n");
    // If the worker has died, the end of its output follows.
    std::ignore = worker_->send(lines + '\n');
    await_answer();
  }

  void finish(Result result, const Finished& finished) {
    unfinished_.pop_front();
    phase_ = Phase::idle;
    finished(index_++, std::move(result));
    if (unfinished_.empty()) return;
    if (!worker_) return start_worker(system_);
    --sent_ > 0 ? await_answer() : send_tasks();
  }

  void handle(const std::string& line, const Finished& finished) {
    if (line.empty()) return;
    const auto message = static_cast<Message>(line[0]);
    const std::string_view body = std::string_view(line).substr(1);
    switch (message) {
      case Message::ready:
        version_ = body;
        phase_ = Phase::idle;
        if (!unfinished_.empty()) send_tasks();
        break;
      case Message::unusable:
        throw reports::Error(std::string(body));
      case Message::asked:
        unfinished_.front() = body;
        await_answer();
        break;
      case Message::replied:
        enter(Phase::reading, options_.harness_seconds);
        break;
      case Message::answered:
        unfinished_.front() = body;
        enter(Phase::checking, options_.harness_seconds);
        break;
      case Message::done:
      case Message::spent:
        if (message == Message::spent) worker_.reset();
        finish(reports::parse_result(body), finished);
    }
  }

  /// Ends the worker, and makes a result of what it had said.
  void abandon(bool late, const Finished& finished) {
    const std::string end = worker_->finish();
    const std::string cause = late ? std::string(reports::lateness) : end;
    worker_.reset();
    const Phase phase = std::exchange(phase_, Phase::idle);
    if (phase == Phase::starting) {
      throw reports::Error("cannot start " + system_name(system_) + ": its worker " + cause);
    }
    if (phase == Phase::integrating && sent_ > 1) {
      // The system may have been looking ahead, so the cause can lie in any task of the round.
      goes_singly_ = true;
      return start_worker(system_);
    }
    Result result = reports::parse_result(unfinished_.front());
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
    finish(std::move(result), finished);
  }

  const RunnerOptions& options_;
  std::unique_ptr<Process> worker_;
  std::string system_;
  std::string version_;
  /// The results so far, as JSON. The first is that of the task with `index_`.
  std::deque<std::string> unfinished_;
  std::size_t index_ = 0;
  /// How many of them the worker has.
  std::size_t sent_ = 0;
  bool goes_singly_ = false;
  Phase phase_ = Phase::idle;
  std::chrono::time_point<Clock, std::chrono::duration<double>> deadline_;
};

/// Only our own integrator looks ahead. Rounds shrink towards the end, so that no worker is left
/// idle.
std::size_t length_of_round(std::span<const Task> left, std::size_t jobs) {
  const auto is_own = [](const Task& task) { return task.system == "primitiva"; };
  const std::span<const Task> near = left.first(std::min(left.size(), longest_round * jobs));
  const auto own = std::find_if_not(near.begin(), near.end(), is_own) - near.begin();
  return std::max<std::size_t>(static_cast<std::size_t>(own) / jobs, 1);
}

std::vector<pollfd> wait_for_output(const std::deque<Slot>& slots) {
  constexpr int tick_milliseconds = 50;
  std::vector<pollfd> events;
  events.reserve(slots.size());
  for (const Slot& slot : slots) events.push_back({slot.descriptor(), POLLIN, 0});
  poll(events.data(), events.size(), tick_milliseconds);
  return events;
}

}  // namespace

std::string check_system(const std::string& system, const RunnerOptions& options) {
  std::deque<Slot> slots;
  Slot& slot = slots.emplace_back(options);
  slot.start_worker(system);
  while (slot.busy()) slot.advance(wait_for_output(slots)[0].revents != 0, {});
  return slot.version();
}

int run_tasks(const std::vector<Task>& tasks, const RunnerOptions& options,
              const std::function<void(std::size_t, Result)>& finished) {
  const SignalCatcher catcher;
  std::deque<Slot> slots;
  while (slots.size() < std::min(options.jobs, tasks.size())) slots.emplace_back(options);
  for (std::size_t next = 0; stop_signal == 0;) {
    for (Slot& slot : slots) {
      if (slot.busy() || next == tasks.size()) continue;
      const std::span<const Task> left = std::span(tasks).subspan(next);
      const std::size_t length = length_of_round(left, options.jobs);
      slot.begin(left.first(length), next);
      next += length;
    }
    if (std::ranges::none_of(slots, &Slot::busy)) break;
    const std::vector<pollfd> events = wait_for_output(slots);
    for (std::size_t i = 0; i < slots.size() && stop_signal == 0; ++i) {
      slots[i].advance(events[i].revents != 0, finished);
    }
  }
  return stop_signal;
}

}  // namespace primitiva::suites
