#include "verifier/judging/trials.h"

#include <algorithm>
#include <map>
#include <set>

#include "verifier/judging/definedness.h"
#include "verifier/random.h"

namespace primitiva::verifier {
namespace {

// A point can fail for its own reasons, so a region gets a second one.
constexpr int tries_per_region = 2;

/// A limit on the points of one kind that are tried, in number and in the units of `work`.
struct Allowance {
  int tries;
  double work;
};
constexpr Allowance for_suspects{32, 3e6};
constexpr Allowance for_unclear_points{16, 2e5};
constexpr Allowance for_agreements{4, 2e5};
constexpr double work_for_directed_points = 2e6;

struct Candidate {
  Sample sample;
  Glance glance;
  bool tried = false;
};

class Examiner {
 public:
  Examiner(const Claim& claim, Admission& admission, Comparison& comparison)
      : claim_(claim),
        comparison_(comparison),
        screen_(claim),
        needs_real_integrand_(admission.needs_real_integrand()) {
    for (Sample& sample : sample_points(claim, admission)) {
      const Glance glance = screen_.at(sample.point);
      candidates_.push_back({std::move(sample), glance});
    }
  }

  Evidence run() && {
    try_each_region();
    evidence_.is_incomplete = comparison_.out_of_work();
    shuffle();
    if (!is_refuted_on_the_line()) {
      try_some(Impression::suspicious, for_suspects);
      try_some(Impression::unclear, for_unclear_points);
    }
    for (const Role role : {Role::stretch, Role::aimed}) {
      if (!is_refuted_on_the_line()) {
        try_directed_points(role);
      }
    }
    if (!any(&Trial::differs)) {
      seek_singularity();
    } else if (!any(&Trial::agrees)) {
      try_some(Impression::plausible, for_agreements);
    }
    return std::move(evidence_);
  }

 private:
  template <typename Predicate>
  [[nodiscard]] bool any(const Predicate& predicate) const {
    return std::ranges::any_of(evidence_.trials, predicate);
  }

  [[nodiscard]] bool is_refuted_on_the_line() const {
    return any([](const Trial& trial) { return trial.differs() && trial.wholly_real(); });
  }

  Trial decide(Candidate& candidate) {
    candidate.tried = true;
    const auto& [point, role, argument] = candidate.sample;
    Scrutiny scrutiny = Scrutiny::usual;
    if (role == Role::moderate) {
      scrutiny = Scrutiny::absolute;
    } else if (candidate.glance.is_remote && role != Role::probe) {
      scrutiny = Scrutiny::patient;
    }
    Finding finding = comparison_.at(point, scrutiny);
    // Doubles can miss a small imaginary part, or have no value at all.
    if (needs_real_integrand_ && finding.outcome == Outcome::differ && !finding.integrand_is_real) {
      candidate.glance.impression = Impression::unclear;
      finding = {};
    }
    return {point, std::move(finding), candidate.glance, role, argument};
  }

  void try_each_region() {
    std::map<std::uint64_t, int> tries;
    for (Candidate& candidate : candidates_) {
      const Role role = candidate.sample.role;
      if (role == Role::essential || role == Role::moderate) {
        evidence_.trials.push_back(decide(candidate));
      } else if (role == Role::stretch && tries[candidate.glance.region]++ < tries_per_region) {
        if (evidence_.trials.emplace_back(decide(candidate)).decided()) {
          tries[candidate.glance.region] = tries_per_region;
        }
      }
    }
  }

  // An allowance is then spread over all sets of parameters.
  void shuffle() {
    Random random(4);
    for (std::size_t i = 1; i < candidates_.size(); ++i) {
      std::swap(candidates_[i], candidates_[random.below(i + 1)]);
    }
  }

  // A point where a sign is wrong can look like any other if the doubles overflow there.
  void try_directed_points(Role role) {
    std::set<std::uint64_t> sheets;
    const double max_work = comparison_.work() + work_for_directed_points;
    for (Candidate& candidate : candidates_) {
      // Stretches on one sheet can still differ, if a radicand only touches zero between them.
      if (candidate.sample.role == role && !candidate.tried &&
          candidate.glance.impression != Impression::plausible && comparison_.work() < max_work &&
          (role == Role::stretch || sheets.insert(candidate.glance.sheet).second)) {
        try_optional(candidate);
      }
    }
  }

  // Real and complex points have half of the allowance each.
  void try_some(Impression impression, Allowance allowance) {
    for (const bool real : {true, false}) {
      const double max_work = comparison_.work() + allowance.work / 2;
      std::set<std::uint64_t> sheets;
      for (Candidate& candidate : candidates_) {
        if (std::ssize(sheets) >= allowance.tries / 2 || comparison_.work() > max_work) {
          break;
        }
        const Glance& glance = candidate.glance;
        if (!candidate.tried && glance.impression == impression &&
            candidate.sample.point.is_real() == real &&
            (!glance.is_remote || impression != Impression::unclear) &&
            sheets.insert(glance.sheet).second) {
          try_optional(candidate);
        }
      }
    }
  }

  void try_optional(Candidate& candidate) {
    evidence_.trials.emplace_back(decide(candidate)).is_optional = true;
  }

  // A point can lie on a surface such as a == b by chance. Only a whole range of them counts.
  static Point nudged(Point point) {
    Real step = 0x1p-20L;
    for (Complex& value : point.parameters) {
      value *= 1 + step;
      step += 0x1.3p-21L;
    }
    point.x *= 1 + step;
    return point;
  }

  void seek_singularity() {
    SingularityFinder singularities(claim_);
    std::set<std::uint64_t> sheets;
    for (const Candidate& candidate : candidates_) {
      const Point& point = candidate.sample.point;
      const Glance& glance = candidate.glance;
      if (!point.is_real() || !sheets.insert(glance.sheet).second) {
        continue;
      }
      // A stand-in would hide the pole of ExpIntegralEi[0].
      const bool needs_true_values = glance.is_on_branch_point && !glance.is_remote;
      const auto is_singular = [&](bool with_true_values) {
        return singularities.found_at(point, with_true_values) &&
               singularities.found_at(nudged(point), with_true_values);
      };
      if ((!screen_.answer_seems_finite(point) && is_singular(false)) ||
          (needs_true_values && is_singular(true))) {
        evidence_.singularity = point;
        return;
      }
    }
  }

  const Claim& claim_;
  Comparison& comparison_;
  Screen screen_;
  bool needs_real_integrand_;
  std::vector<Candidate> candidates_;
  Evidence evidence_;
};

}  // namespace

Evidence gather_evidence(const Claim& claim, Admission& admission, Comparison& comparison) {
  return Examiner(claim, admission, comparison).run();
}

}  // namespace primitiva::verifier
