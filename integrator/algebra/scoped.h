// State that lives as long as one integral, and that values reach without carrying a pointer.
#pragma once

#include <utility>

namespace primitiva::integrator {

/// The innermost `State` on this thread is the current one.
template <class State>
class Scoped {
 public:
  Scoped(const Scoped&) = delete;
  Scoped(Scoped&&) = delete;
  Scoped& operator=(const Scoped&) = delete;
  Scoped& operator=(Scoped&&) = delete;

  static State& current() { return *static_cast<State*>(innermost()); }

 protected:
  Scoped() : outer_(std::exchange(innermost(), this)) {}
  ~Scoped() { innermost() = outer_; }

 private:
  static Scoped*& innermost() {
    static thread_local Scoped* state = nullptr;
    return state;
  }

  Scoped* outer_;
};

}  // namespace primitiva::integrator
