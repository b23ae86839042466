// Lets a caller end long work on its own thread, as Python does at Ctrl-C.
#pragma once

#include <functional>
#include <utility>

namespace primitiva::runtime {

/// No `std::exception`, so that it passes the handlers that try another method.
struct Cancelled {};

/// While one lives, long work on its thread asks it now and then whether to stop.
class Cancellation {
 public:
  explicit Cancellation(std::function<bool()> should_stop)
      : should_stop_(std::move(should_stop)), outer_(std::exchange(innermost(), this)) {}
  Cancellation(const Cancellation&) = delete;
  Cancellation& operator=(const Cancellation&) = delete;
  ~Cancellation() { innermost() = outer_; }

  /// Throws `Cancelled` if the work is to stop.
  static void check() {
    if (innermost() != nullptr && innermost()->should_stop_()) throw Cancelled();
  }

 private:
  static Cancellation*& innermost() {
    static thread_local Cancellation* cancellation = nullptr;
    return cancellation;
  }

  std::function<bool()> should_stop_;
  Cancellation* outer_;
};

}  // namespace primitiva::runtime
