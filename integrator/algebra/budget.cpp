#include "integrator/algebra/budget.h"

#include <sstream>

#include "runtime/cancellation.h"

namespace primitiva::integrator {

Budget::Budget(std::chrono::steady_clock::time_point start,
               std::chrono::duration<double> time_limit)
    : start_(start), time_limit_(time_limit) {}

void Budget::require(double bytes) const {
  if (static_cast<double>(effort()) + bytes > static_cast<double>(give_up_at_)) {
    throw Exhausted();
  }
  if (static_cast<double>(bytes_) + bytes > static_cast<double>(max_bytes)) {
    throw Refusal(Status::too_large, "the work would pass the limit of " +
                                         std::to_string(max_bytes >> 20) + " MB of coefficients");
  }
}

void Budget::require_degree(long degree) {
  if (degree > max_degree) {
    throw Refusal(Status::too_large, "the work needs a polynomial of degree " +
                                         std::to_string(degree) + ", above the limit of " +
                                         std::to_string(max_degree));
  }
}

Refusal Budget::out_of_time(std::chrono::duration<double> time_limit) {
  std::ostringstream message;
  message << "the work stopped at the time limit of " << time_limit.count() << " s";
  return {Status::out_of_time, message.str()};
}

void Budget::check() {
  runtime::Cancellation::check();
  earlier_work_ += std::exchange(work_, 0);
  next_check_ = bytes_ + bytes_between_checks;
  require(0);
  if (effort() > refuse_at_) {
    throw Refusal(Status::too_large,
                  "the search stopped at its limit of work for nested functions");
  }
  if (std::chrono::steady_clock::now() - start_ > time_limit_) {
    throw out_of_time(time_limit_);
  }
}

}  // namespace primitiva::integrator
