// A region of the parameters, grown around one sample. Each question that the facts do not settle
// is answered at the sample, and the answer becomes a condition of the region.
#pragma once

#include <chrono>

#include "definite/numerics/curve.h"
#include "definite/parameters/relations.h"

namespace primitiva::definite {

using Deadline = std::chrono::steady_clock::time_point;

class Region {
 public:
  Region(Facts facts, Bindings sample, Deadline deadline);

  [[nodiscard]] const Bindings& sample() const { return sample_; }
  /// The facts that it started with, and the conditions.
  [[nodiscard]] const Facts& facts() const { return facts_; }
  [[nodiscard]] Relations conditions() const;
  /// The same region, if another sample can be drawn in it.
  [[nodiscard]] std::optional<Region> around_another_sample(unsigned seed) const;
  /// From now on, only this share of the time that is left may be used.
  void allow_time(double share);
  /// From now on questions add no conditions, so their answers may hold at the sample alone.
  void stop_recording() { is_recording_ = false; }
  /// In seconds. Throws `OutOfTime` if there is none.
  double time_left() const;

  // These add no condition.

  /// At the sample. Nothing at a pole, or if the expression has a variable.
  std::optional<Complex> value(const Expr& expr);
  bool is_real(const Expr& expr);
  /// What can be proved.
  Signs known_signs(const Expr& expr);
  [[nodiscard]] bool is_whole(const Expr& expr) const;

  // These add the conditions that their answers need, and throw `Undecided` if there is no answer.

  /// The sign of a real expression: -1, 0 or 1.
  int sign_of(const Expr& expr);
  /// A false answer only says that it does not vanish everywhere, and adds no condition.
  bool is_zero(const Expr& expr);
  void require_nonzero(const Expr& expr);
  /// The real and the imaginary part.
  std::pair<Expr, Expr> parts(const Expr& expr);

  /// Says that the conditions may miss something about the parameters of `expr`.
  void doubt(const Expr& expr);
  [[nodiscard]] bool is_doubtful() const { return is_doubtful_; }

 private:
  Complex value_or_throw(const Expr& expr);
  void record(const Expr& expr, bool keeps_sign);
  void record_branches(const Expr& expr);

  Facts facts_;
  std::size_t given_;
  Bindings sample_;
  Deadline deadline_;
  Deadline allowed_until_;
  bool is_doubtful_ = false;
  bool is_recording_ = true;
  ExprMap<std::optional<Complex>> values_;
  ExprMap<Signs> signs_;
};

}  // namespace primitiva::definite
