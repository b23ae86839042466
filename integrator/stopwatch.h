// Shares out the time of an integral among its stages, for the benchmarks.
#pragma once

#include <array>
#include <chrono>
#include <cstdint>
#include <string_view>
#include <utility>

namespace primitiva::integrator {

enum class Stage : std::uint8_t {
  /// Setting up the workspace and clearing it away.
  workspace,
  classify,
  /// Looking up rules and integrals, and testing conditions.
  choose,
  /// Algorithms that look at an integrand and leave it alone.
  decline,
  apply,
  /// Undoing substitutions and adding up the parts.
  assemble,
  /// Writing answers in order to compare them. The winner need not be written again.
  rivals,
  write,
  /// Looking for jumps, and mending them.
  continuity,
  tree,
  conditions
};

constexpr auto stage_names = std::to_array<std::string_view>(
    {"workspace", "classify", "choose", "decline", "apply", "assemble", "rivals", "write",
     "continuity", "tree", "conditions"});

/// While it lives, each moment of this thread's integrals counts for exactly one stage.
class Stopwatch {
 public:
  using Clock = std::chrono::steady_clock;
  using Times = std::array<Clock::duration, stage_names.size()>;

  Stopwatch() : outer_(std::exchange(running, this)) {}
  Stopwatch(const Stopwatch&) = delete;
  Stopwatch& operator=(const Stopwatch&) = delete;
  ~Stopwatch() { running = outer_; }

  [[nodiscard]] const Times& times() const { return times_; }

 private:
  friend class InStage;
  static inline thread_local Stopwatch* running = nullptr;

  Stopwatch* outer_;
  Times times_{};
  Clock::duration counted_{};
};

/// Counts its life, less that of those inside it, for a stage. Without a stopwatch it does nothing.
class InStage {
 public:
  explicit InStage(Stage stage) : stage_(stage) {
    if (watch_ != nullptr) [[unlikely]] {
      start_ = uncounted();
    }
  }
  InStage(const InStage&) = delete;
  InStage& operator=(const InStage&) = delete;
  ~InStage() {
    if (watch_ != nullptr) [[unlikely]] {
      const Stopwatch::Clock::duration own = uncounted() - start_;
      watch_->times_[static_cast<std::size_t>(stage_)] += own;
      watch_->counted_ += own;
    }
  }

  /// For work whose stage shows only in its outcome.
  void count_as(Stage stage) { stage_ = stage; }

 private:
  // A clock that leaves out the time of the stages that have ended.
  [[nodiscard]] Stopwatch::Clock::duration uncounted() const {
    return Stopwatch::Clock::now().time_since_epoch() - watch_->counted_;
  }

  Stopwatch* watch_ = Stopwatch::running;
  Stage stage_;
  Stopwatch::Clock::duration start_{};
};

}  // namespace primitiva::integrator
