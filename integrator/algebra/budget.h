// The limits on time and memory for one integral.
#pragma once

#include <primitiva/integrate.h>

#include <algorithm>
#include <chrono>
#include <cstddef>
#include <limits>
#include <stdexcept>
#include <string>
#include <utility>

#include "integrator/algebra/scoped.h"

namespace primitiva::integrator {

/// Ends the work on an integral, with the status and the message for its result.
class Refusal : public std::runtime_error {
 public:
  Refusal(Status status, const std::string& message)
      : std::runtime_error(message), status_(status) {}
  [[nodiscard]] Status status() const { return status_; }

 private:
  Status status_;
};

class Budget : public Scoped<Budget> {
 public:
  static constexpr std::size_t max_bytes = std::size_t{128} << 20;
  static constexpr long max_degree = 10000;

  Budget(std::chrono::steady_clock::time_point start, std::chrono::duration<double> time_limit);

  /// Accounts for memory that stays in use until the integral is done.
  void spend(std::size_t bytes) {
    bytes_ += bytes;
    if (bytes_ >= next_check_) {
      check();
    }
  }
  /// Accounts for a little work, so that loops which keep nothing still meet the deadline.
  void tick(std::size_t work = 1) {
    work_ += work;
    if (work_ >= work_between_checks) {
      check();
    }
  }
  /// Refuses ahead of an operation whose result could take this many bytes.
  void require(double bytes) const;
  static Refusal out_of_time(std::chrono::duration<double> time_limit);
  /// Refuses to write out a polynomial of a degree above the limit.
  static void require_degree(long degree);

  /// The result of a search that may well find nothing, or an empty one once it has ticked or spent
  /// this much. Unlike a deadline, that gives the same answer on every run.
  template <class Search>
  auto within(std::size_t allowance, const Search& search) -> decltype(search()) {
    const std::size_t start = effort();
    const std::size_t left = most_wasted_effort - std::min(wasted_, most_wasted_effort);
    const std::size_t outer = std::exchange(give_up_at_, start + std::min(allowance, left));
    decltype(search()) result;
    try {
      result = search();
    } catch (const Exhausted&) {
      result = {};
    } catch (...) {
      give_up_at_ = outer;
      throw;
    }
    give_up_at_ = outer;
    wasted_ += result.empty() ? effort() - start : 0;
    return result;
  }

  /// Refuses the whole integral once it has ticked or spent this much more.
  void limit_rest(std::size_t allowance) {
    refuse_at_ = std::min(refuse_at_, effort() + allowance);
  }

 private:
  struct Exhausted {};

  // For all the searches of one integral that find nothing.
  static constexpr std::size_t most_wasted_effort = 15'000'000;
  static constexpr std::size_t work_between_checks = 4096;
  static constexpr std::size_t bytes_between_checks = 65536;

  void check();
  [[nodiscard]] std::size_t effort() const { return earlier_work_ + work_ + bytes_; }

  std::chrono::steady_clock::time_point start_;
  std::chrono::duration<double> time_limit_;
  std::size_t bytes_ = 0;
  std::size_t next_check_ = 0;
  std::size_t work_ = 0;
  std::size_t earlier_work_ = 0;
  std::size_t wasted_ = 0;
  std::size_t refuse_at_ = std::numeric_limits<std::size_t>::max();
  std::size_t give_up_at_ = std::numeric_limits<std::size_t>::max();
};

}  // namespace primitiva::integrator
