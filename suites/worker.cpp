#include "suites/worker.h"

#include <fcntl.h>
#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <csignal>
#include <iostream>

#include "reports/results_json.h"
#include "reports/text.h"
#include "reports/text_file.h"
#include "suites/grade.h"
#include "suites/runner.h"

namespace primitiva::suites {
namespace {

using reports::Outcome;
using reports::Result;
using syntax::Expr;

/// The systems that a worker starts inherit the limits.
void limit_resources([[maybe_unused]] std::size_t megabytes) {
  const rlimit no_core{0, 0};
  setrlimit(RLIMIT_CORE, &no_core);
  // AddressSanitizer reserves terabytes that it never touches.
#if defined(__has_feature)
#if __has_feature(address_sanitizer)
#define PRIMITIVA_NO_MEMORY_LIMIT
#endif
#endif
#if !defined(__SANITIZE_ADDRESS__) && !defined(PRIMITIVA_NO_MEMORY_LIMIT)
  const rlimit memory{megabytes << 20U, megabytes << 20U};
  setrlimit(RLIMIT_DATA, &memory);
#endif
}

/// Takes all that this worker has started with it.
void end_group() {
  if (getpgrp() == getpid()) kill(0, SIGKILL);
}

class Worker {
 public:
  explicit Worker(const reports::Settings& settings)
      : settings_(settings), channel_(fcntl(STDOUT_FILENO, F_DUPFD_CLOEXEC, 3)) {
    // Whatever a library prints must not pass for a message.
    dup2(STDERR_FILENO, STDOUT_FILENO);
  }

  void send(Message message, const std::string& body = "") const {
    reports::write_all(channel_, static_cast<char>(message) + body + '\n');
  }

  void solve(System& system, std::vector<Result> round) {
    std::vector<Question> questions;
    questions.reserve(round.size());
    for (const Result& result : round) {
      questions.push_back({result.problem, syntax::parse(result.problem.integrand),
                           syntax::parse(result.problem.variable), limits_of(result.problem)});
    }
    for (std::size_t i = 0; i < round.size() && !spent_; ++i) {
      system.look_ahead(std::span(questions).subspan(i));
      solve(system, questions[i], round[i]);
    }
  }

 private:
  void solve(System& system, const Question& question, Result& result) {
    const std::vector<Expr> cases = ask(system, question, result);
    if (!cases.empty()) {
      judge(question, cases, result);
    } else if (result.outcome == Outcome::unreadable && settings_.verify) {
      verifier::Report report;
      report.reason = "the answer could not be read";
      record_verdict(result, report);
    }
    if (system.explains(result)) {
      send(Message::answered, reports::result_json(result));
      system.explain(question, result);
    }
    send(spent_ ? Message::spent : Message::done, reports::result_json(result));
  }

  /// The cases of the answer; none if a failure was recorded instead.
  std::vector<Expr> ask(System& system, const Question& question, Result& result) {
    result.seconds = 0;
    try {
      result.input = system.prepare(question);
      if (!result.input.empty()) send(Message::asked, reports::result_json(result));
      system.integrate(question, result);
      if (result.seconds > settings_.timeout_seconds) throw Failure(Outcome::out_of_time, "");
      send(Message::replied);
      return system.read_answer();
    } catch (const Failure& failure) {
      spent_ = failure.is_fatal();
      record_failure(result, failure.outcome(), failure.what());
      if (failure.outcome() == Outcome::out_of_time) {
        record_timeout(result, settings_.timeout_seconds);
      }
    } catch (const std::bad_alloc&) {
      spent_ = true;
      record_failure(result, Outcome::crashed,
                     "out of memory at " + std::to_string(settings_.memory_megabytes) + " MB");
    } catch (const std::exception& error) {
      spent_ = true;
      record_failure(result, Outcome::crashed, reports::shorten(error.what(), 1000));
    }
    return {};
  }

  /// Of several cases, keeps the one with the best grade, then verdict, then size.
  void judge(const Question& question, const std::vector<Expr>& cases, Result& result) const {
    const auto rank = [](const Result& candidate) {
      return std::tuple(candidate.grade, candidate.verdict != "verified", candidate.leaf_size);
    };
    const Result blank = result;
    for (const Expr& answer : cases) {
      Result candidate = blank;
      record_answer(candidate, answer);
      const bool first = &answer == cases.data();
      if (settings_.verify) {
        send(Message::answered, reports::result_json(first ? candidate : result));
        record_verdict(candidate,
                       question.limits
                           ? judge_value(candidate, answer)
                           : verifier::verify(question.integrand, answer, question.variable,
                                              {.find_jumps = settings_.find_jumps,
                                               .real_variable = question.is_on_real_line}));
      }
      if (first || rank(candidate) < rank(result)) result = std::move(candidate);
    }
  }

  const reports::Settings& settings_;
  int channel_;
  bool spent_ = false;
};

}  // namespace

void serve_runner(const std::function<std::unique_ptr<System>()>& open,
                  const reports::Settings& settings) {
  std::signal(SIGTERM, [](int number) {
    end_group();
    _exit(128 + number);
  });
  std::signal(SIGPIPE, SIG_IGN);
  limit_resources(settings.memory_megabytes);
  Worker worker(settings);
  std::unique_ptr<System> system;
  try {
    system = open();
    worker.send(Message::ready, system->version());
  } catch (const std::bad_alloc&) {
    worker.send(Message::unusable, "the system cannot start within the limit of --memory");
  } catch (const std::exception& error) {
    std::string cause = error.what();
    std::ranges::replace(cause, '\n', ' ');
    worker.send(Message::unusable, cause);
  }
  std::ios::sync_with_stdio(false);
  std::vector<Result> round;
  for (std::string line; system && std::getline(std::cin, line);) {
    if (line.empty()) {
      worker.solve(*system, std::exchange(round, {}));
    } else {
      round.push_back(reports::parse_result(line));
    }
  }
  end_group();
}

}  // namespace primitiva::suites
