#include "verifier/judging/verdict.h"

#include <algorithm>
#include <string>
#include <vector>

#include "verifier/judging/damping.h"
#include "verifier/judging/definedness.h"
#include "verifier/judging/trials.h"

namespace primitiva::verifier {
namespace {

constexpr int min_decided = 6;
// A term whose argument is moderate is taken to be larger than 2 to this power.
constexpr double visible_term_bits = -20;
constexpr int printed_digits = 17;

// Enough digits to show where the two values part.
int digits_to_differ(const Finding& finding) {
  Ball difference;
  acb_sub(difference, finding.expected, finding.actual, 64);
  const double shared_bits = log2_upper_bound(finding.expected) - log2_upper_bound(difference);
  return static_cast<int>(std::clamp<double>(shared_bits * 0.302 + 4, printed_digits, 50000));
}

class Judge {
 public:
  Judge(const Claim& claim, Admission& admission)
      : claim_(claim),
        comparison_(claim),
        evidence_(gather_evidence(claim, admission, comparison_)) {}

  Report report() {
    if (count(&Trial::differs) == 0) {
      rule_out_small_errors();
    }
    Report report;
    if (count(&Trial::differs) > 0) {
      if (claim_.has_cuts) {
        confirm_agreements();
      }
      report.verdict = refuted_verdict();
      report.counterexample = counterexample();
    } else {
      report.reason = doubt();
      report.verdict = report.reason.empty() ? Verdict::verified : Verdict::undecided;
    }
    report.points_by_boost = count([](const Trial& trial) { return trial.finding.by_boost; });
    report.points_by_arb = count(&Trial::decided) - report.points_by_boost;
    return report;
  }

 private:
  template <typename Predicate>
  [[nodiscard]] int count(const Predicate& predicate) const {
    return static_cast<int>(std::ranges::count_if(evidence_.trials, predicate));
  }

  void scrutinise(Trial& trial) {
    Finding finding = comparison_.at(trial.point, Scrutiny::strict);
    if (finding.outcome != Outcome::unknown) {
      trial.finding = std::move(finding);
    }
  }

  // An error that is analytic shows at any one point that is examined closely enough.
  // Beside an integrand like (2 + x^2)^2014, a term x is invisible in relative terms everywhere.
  void rule_out_small_errors() {
    Trial* best = nullptr;
    for (Trial& trial : evidence_.trials) {
      if (trial.agrees() && !trial.finding.by_boost &&
          (best == nullptr || trial.finding.slack < best->finding.slack)) {
        best = &trial;
      }
    }
    if (best != nullptr) {
      scrutinise(*best);
    }
  }

  // Stops once the verdict can only be `partial`.
  void confirm_agreements() {
    for (Trial& trial : evidence_.trials) {
      if (trial.agrees()) {
        scrutinise(trial);
        if (trial.agrees() && refuted_verdict() == Verdict::partial) {
          return;
        }
      }
    }
  }

  [[nodiscard]] Verdict refuted_verdict() const {
    // Two analytic functions that differ somewhere only seem to agree elsewhere.
    if (!claim_.has_cuts || count(&Trial::agrees) == 0) {
      return Verdict::wrong;
    }
    // An integrand that is real nowhere is judged at all real points.
    const auto counts = count(&Trial::wholly_real) > 0 ? &Trial::wholly_real : &Trial::real;
    const int agreeing = count([&](const Trial& one) { return (one.*counts)() && one.agrees(); });
    const int differing = count([&](const Trial& one) { return (one.*counts)() && one.differs(); });
    return agreeing > 0 && differing == 0 ? Verdict::real_only : Verdict::partial;
  }

  [[nodiscard]] Counterexample counterexample() const {
    const Trial& plainest = *std::ranges::max_element(evidence_.trials, {}, [](const Trial& trial) {
      return std::tuple(trial.differs(), trial.wholly_real(), trial.real(),
                        trial.differs() ? -digits_to_differ(trial.finding) : 0);
    });
    Assignment point = describe(claim_, plainest.point.parameters);
    point.emplace(point.begin(), claim_.variable, exact_text(plainest.point.x));
    const int digits = digits_to_differ(plainest.finding);
    return {point, decimal_text(plainest.finding.expected, digits),
            decimal_text(plainest.finding.actual, digits)};
  }

  // Why agreement at every decided point is not enough, or nothing.
  std::string doubt() {
    if (evidence_.is_incomplete) {
      return "the limit on work was reached before every point was tried";
    }
    const auto is_counted = [](const Trial& one) { return one.decided() || !one.is_optional; };
    const int total = count(is_counted);
    const int real = count([&](const Trial& one) { return one.real() && is_counted(one); });
    const int real_decided = count([](const Trial& one) { return one.real() && one.decided(); });
    const int complex_decided = count(&Trial::decided) - real_decided;
    if (real_decided + complex_decided < min_decided || real_decided == 0 ||
        3 * complex_decided < 2 * (total - real)) {
      return "only " + std::to_string(real_decided) + " of " + std::to_string(real) +
             " real points and " + std::to_string(complex_decided) + " of " +
             std::to_string(total - real) + " complex points could be evaluated";
    }
    for (const Trial& trial : evidence_.trials) {
      if (trial.role == Role::moderate && !shows_terms_in(trial.moderate_argument)) {
        return "a term matters only where the sides could not be compared, around " +
               text_of(trial.point);
      }
      if (is_unexplained(trial)) {
        return (trial.finding.needed_true_values
                    ? "a special function could not be evaluated where its value matters, at "
                    : "the sides seem to differ, and Arb cannot tell, at ") +
               text_of(trial.point);
      }
    }
    if (!answer_has_value()) {
      return "the antiderivative has no finite value";
    }
    return evidence_.singularity
               ? "the antiderivative has no finite value around " + text_of(*evidence_.singularity)
               : "";
  }

  [[nodiscard]] bool shows_terms_in(NodeId argument) const {
    const auto at_some_point = [&](const auto& shows) {
      return std::ranges::any_of(evidence_.trials, [&](const Trial& one) {
        return one.role == Role::moderate && one.moderate_argument == argument && shows(one);
      });
    };
    return at_some_point([](const Trial& one) {
             return one.agrees() && (one.finding.by_boost || one.finding.slack < visible_term_bits);
           }) ||
           at_some_point([&](const Trial& one) {
             return agrees_with_damped_exponentials(claim_, one.point);
           });
  }

  // The sides seemed to differ, and Arb settled neither this point nor any other on its sheet. For
  // a complex point that aims at nothing, any other point with true values will do.
  [[nodiscard]] bool is_unexplained(const Trial& trial) const {
    const bool seemed_to_differ =
        trial.finding.needed_true_values ||
        (trial.real() && trial.glance.impression == Impression::suspicious);
    const bool is_aimless = !trial.real() && trial.role != Role::aimed;
    const auto explains = [&](const Trial& other) {
      return other.agrees() && (is_aimless ? other.finding.needed_true_values
                                           : other.glance.sheet == trial.glance.sheet);
    };
    return seemed_to_differ && !trial.decided() && count(explains) == 0;
  }

  [[nodiscard]] std::string text_of(const Point& point) const {
    std::string text = claim_.variable + " = " + exact_text(point.x);
    for (const auto& [name, value] : describe(claim_, point.parameters)) {
      text.append(", ").append(name).append(" = ").append(value);
    }
    return text;
  }

  bool answer_has_value() {
    int attempts = 0;
    for (auto trial = evidence_.trials.rbegin(); trial != evidence_.trials.rend() && attempts < 8;
         ++trial) {
      if (trial->agrees()) {
        if (answer_is_finite(claim_, trial->point)) {
          return true;
        }
        ++attempts;
      }
    }
    return false;
  }

  const Claim& claim_;
  Comparison comparison_;
  Evidence evidence_;
};

}  // namespace

Report judge(const Claim& claim, Admission& admission) { return Judge(claim, admission).report(); }

Assignment describe(const Claim& claim, const std::vector<Complex>& parameters) {
  Assignment assignment;
  for (std::size_t i = 0; i < parameters.size(); ++i) {
    assignment.emplace_back(claim.parameters[i], exact_text(parameters[i]));
  }
  std::ranges::sort(assignment);
  return assignment;
}

}  // namespace primitiva::verifier
