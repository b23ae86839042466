// Compares the two sides of a claim at one point.
#pragma once

#include <cstdint>
#include <optional>

#include "verifier/evaluation/ball_evaluator.h"
#include "verifier/evaluation/real_evaluator.h"
#include "verifier/graph/claim.h"

namespace primitiva::verifier {

enum class Outcome : std::uint8_t { agree, differ, unknown };

enum class Scrutiny : std::uint8_t {
  usual,
  /// Goes on to far higher precision while there is no finite value, as 1/(1 - Tanh[1000]) needs.
  patient,
  /// Patient, and asks for an absolute accuracy however large the integrand is.
  absolute,
  /// Tells a true agreement from an error that is merely small, however large the integrand is.
  strict,
};

struct Finding {
  Outcome outcome = Outcome::unknown;
  bool by_boost = false;
  bool integrand_is_real = false;
  /// The binary logarithm of the largest difference that an agreement leaves possible.
  double slack = 0;
  /// The sides differed when costly functions were given arbitrary values.
  bool needed_true_values = false;
  /// The values of the sides, if they differ.
  Ball expected{};
  Ball actual{};
};

class Comparison {
 public:
  explicit Comparison(const Claim& claim);

  Finding at(const Point& point, Scrutiny scrutiny);

  [[nodiscard]] double work() const { return open_.work() + (full_ ? full_->work() : 0); }
  /// Whether some evaluation was left out to bound the time.
  [[nodiscard]] bool out_of_work() const {
    return open_.exhausted() || (full_ && full_->exhausted());
  }

 private:
  struct Goal {
    double bits;
    slong precision_for_absolute;
    slong first_precision;
    slong precision_for_finite;
  };

  std::optional<Finding> by_boost(const Point& point);
  bool stand_ins_cancel(BallEvaluator& evaluator, const Point& point, slong precision) const;
  Finding by_arb(BallEvaluator& evaluator, const Point& point, const Goal& goal);

  const Claim& claim_;
  RealEvaluator real_;
  BallEvaluator open_;
  std::optional<BallEvaluator> full_;
  double bits_;
};

}  // namespace primitiva::verifier
