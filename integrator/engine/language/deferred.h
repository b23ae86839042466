// A value that is worked out when it is first asked for, by any thread.
#pragma once

#include <functional>
#include <memory>
#include <mutex>

namespace primitiva::integrator {

/// Reads as a `std::optional` does. Copies share the value.
template <class Value>
class Deferred {
 public:
  Deferred() = default;
  explicit Deferred(std::function<Value()> make) : state_(std::make_shared<State>()) {
    state_->make = std::move(make);
  }

  explicit operator bool() const { return state_ != nullptr; }
  const Value* operator->() const { return &get(); }
  [[nodiscard]] const Value& get() const {
    std::call_once(state_->is_made, [this] { state_->value = state_->make(); });
    return state_->value;
  }

 private:
  struct State {
    std::function<Value()> make;
    std::once_flag is_made;
    Value value;
  };

  std::shared_ptr<State> state_;
};

}  // namespace primitiva::integrator
