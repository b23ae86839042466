#include "verifier/judging/comparison.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>

namespace primitiva::verifier {
namespace {

constexpr double usual_bits = 70;
constexpr double strict_extra_bits = 300;
// Boost.Math agrees within this much of the integrand and of 1, rounding errors included.
constexpr Real boost_tolerance = 0x1p-46L;
constexpr slong printable_bits = 40;
constexpr slong cheap_precision = 1024;
constexpr slong patient_precision = 8192;
constexpr slong max_precision = 1L << 17;

// A literal like 10^-100 can make an error of its own size, so it raises the demand.
double demanded_bits(const Graph& graph) {
  std::size_t longest = 0;
  for (NodeId id = 0; id < graph.size(); ++id) {
    if (const mpq_class* number = graph.rational(id)) {
      longest = std::max({longest, mpz_sizeinbase(number->get_num_mpz_t(), 2),
                          mpz_sizeinbase(number->get_den_mpz_t(), 2)});
    }
  }
  return std::clamp(static_cast<double>(longest) + 20, usual_bits, 4096.0);
}

slong whole_words(double bits) {
  return 64 * static_cast<slong>(
                  std::ceil(std::clamp(bits, -4.0 * max_precision, 4.0 * max_precision) / 64));
}

bool is_printable(acb_srcptr value) {
  return acb_rel_accuracy_bits(value) >= printable_bits || acb_contains_zero(value) != 0;
}

}  // namespace

Comparison::Comparison(const Claim& claim)
    : claim_(claim),
      real_(claim.graph, std::array{claim.expected, claim.actual}),
      open_(claim.graph, std::array{claim.expected, claim.actual}, SpecialValues::arbitrary),
      bits_(demanded_bits(claim.graph)) {}

Finding Comparison::at(const Point& point, Scrutiny scrutiny) {
  if (scrutiny != Scrutiny::strict && point.is_real()) {
    if (std::optional<Finding> quick = by_boost(point)) {
      return *quick;
    }
  }
  const double bits = bits_ + (scrutiny == Scrutiny::strict ? strict_extra_bits : 0);
  const bool is_absolute = scrutiny == Scrutiny::absolute || scrutiny == Scrutiny::strict;
  const bool is_patient = scrutiny == Scrutiny::absolute || scrutiny == Scrutiny::patient;
  Goal goal{.bits = bits,
            .precision_for_absolute = is_absolute ? max_precision : cheap_precision,
            .first_precision = whole_words(bits + 40),
            .precision_for_finite = is_patient ? patient_precision : 4 * whole_words(bits + 40)};
  Finding first = by_arb(open_, point, goal);
  if (first.outcome == Outcome::agree || !open_.has_stand_ins()) {
    return first;
  }
  // True values cannot sharpen what is ambiguous without them.
  if (first.outcome == Outcome::unknown && std::isfinite(first.slack)) {
    return first;
  }
  if (!full_) {
    full_.emplace(claim_.graph, std::array{claim_.expected, claim_.actual},
                  SpecialValues::arbitrary_if_unknown);
  }
  if (first.outcome == Outcome::differ && scrutiny != Scrutiny::strict) {
    goal.first_precision = 64;  // A refutation is likely, and needs few digits.
  }
  Finding second = by_arb(*full_, point, goal);
  second.needed_true_values = first.outcome == Outcome::differ;
  return second;
}

std::optional<Finding> Comparison::by_boost(const Point& point) {
  if (bits_ > usual_bits || !real_.run(point)) {
    return std::nullopt;
  }
  const Rounded expected = real_[claim_.expected];
  const Rounded actual = real_[claim_.actual];
  const Real slack = std::abs(actual.value - expected.value) + actual.error + expected.error;
  if (slack >= boost_tolerance * std::min<Real>(1, std::abs(expected.value))) {
    return std::nullopt;
  }
  return Finding{.outcome = Outcome::agree, .by_boost = true, .integrand_is_real = true};
}

// Whether both sides keep their values, to many digits, when the arbitrary numbers change.
bool Comparison::stand_ins_cancel(BallEvaluator& evaluator, const Point& point,
                                  slong precision) const {
  const Ball expected(evaluator[claim_.expected]);
  const Ball actual(evaluator[claim_.actual]);
  Ball difference;
  acb_sub(difference, actual, expected, precision);
  // A ball around zero overlaps its next value whatever the stand-ins do to it. Far off the real
  // line, a coefficient that seems to vanish may meet a true value that is huge.
  if (!point.is_real() ||
      std::min(acb_rel_accuracy_bits(difference), acb_rel_accuracy_bits(actual)) < printable_bits) {
    return false;
  }
  // A true value may be so large that a small stand-in is lost in the rounding of its neighbours.
  const bool stay = std::ranges::all_of(std::array{1.0, 1e250}, [&](double shift) {
    evaluator.change_stand_ins(shift);
    return evaluator.try_run(point, precision) &&
           acb_overlaps(expected, evaluator[claim_.expected]) != 0 &&
           acb_overlaps(actual, evaluator[claim_.actual]) != 0;
  });
  evaluator.change_stand_ins(0);
  return stay;
}

// Raises the precision until the difference excludes zero or is tiny, or until that stops helping.
Finding Comparison::by_arb(BallEvaluator& evaluator, const Point& point, const Goal& goal) {
  Finding finding{.slack = std::numeric_limits<double>::infinity()};

  Ball difference;
  for (slong precision = goal.first_precision;
       precision <= max_precision && evaluator.try_run(point, precision);) {
    acb_srcptr expected = evaluator[claim_.expected];
    acb_srcptr actual = evaluator[claim_.actual];
    acb_sub(difference, actual, expected, precision);
    if (evaluator.missed_a_value() && acb_contains_zero(difference) == 0 &&
        !stand_ins_cancel(evaluator, point, precision)) {
      acb_indeterminate(difference);
    }
    const double radius = log2_radius(difference);
    const bool stalled = radius < std::numeric_limits<double>::infinity()
                             ? radius > finding.slack - 16
                             : precision >= goal.precision_for_finite;
    finding.slack = radius;
    finding.integrand_is_real = arb_contains_zero(acb_imagref(expected)) != 0;
    // Nothing can be small beside a zero, so a much smaller absolute error is asked for.
    const double relative_goal =
        acb_contains_zero(expected) != 0 ? -4 * goal.bits : log2_lower_bound(expected) - goal.bits;
    const double absolute_goal = std::min(relative_goal, -goal.bits);
    const auto precision_for = [&](double target) {
      return std::isfinite(radius)
                 ? whole_words(static_cast<double>(precision) + radius - target + 24)
                 : 2 * precision;
    };
    slong next = precision_for(absolute_goal);
    if (acb_is_finite(difference) != 0 && acb_contains_zero(difference) == 0) {
      finding.outcome = Outcome::differ;
      finding.expected = Ball(expected);
      finding.actual = Ball(actual);
      next = is_printable(expected) && is_printable(actual) ? 0 : 2 * precision;
    } else if (radius <= relative_goal) {
      finding.outcome = Outcome::agree;
      next = radius <= absolute_goal || next > goal.precision_for_absolute ? 0 : next;
    } else if (next > goal.precision_for_absolute) {
      next = std::min(precision_for(relative_goal), 4 * precision);
    }
    if (next == 0 || stalled) {
      break;
    }
    precision = next;
  }
  return finding;
}

}  // namespace primitiva::verifier
