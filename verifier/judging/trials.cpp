#include "verifier/judging/trials.h"

#include <algorithm>
#include <map>
#include <set>

#include "verifier/judging/definedness.h"
#include "verifier/random.h"
#include "verifier/sampling/sampling.h"
#include "verifier/sampling/screening.h"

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

struct Candidate {
  Sample sample;
  Glance glance;
  bool tried = false;
};

class Examiner {
 public:
  Examiner(const Claim& claim, const Assumptions& assumptions, Comparison& comparison)
      : claim_(claim), comparison_(comparison), screen_(claim) {
    for (Sample& sample : sample_points(claim, assumptions)) {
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
    return {candidate.sample.point, comparison_.at(candidate.sample.point, Scrutiny::usual)};
  }

  void try_each_region() {
    std::map<std::uint64_t, int> tries;
    for (Candidate& candidate : candidates_) {
      const Role role = candidate.sample.role;
      if (role == Role::essential) {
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

  void try_some(Impression impression, Allowance allowance) {
    for (const bool real : {true, false}) {
      const double max_work = comparison_.work() + allowance.work / 2;
      std::set<std::uint64_t> sheets;
      for (Candidate& candidate : candidates_) {
        if (std::ssize(sheets) >= allowance.tries / 2 || comparison_.work() > max_work) {
          break;
        }
        const Glance& glance = candidate.glance;
        if (candidate.tried || glance.impression != impression ||
            candidate.sample.point.is_real() != real ||
            (glance.is_remote && impression == Impression::unclear) ||
            !sheets.insert(glance.sheet).second) {
          continue;
        }
        if (Trial trial = decide(candidate); trial.decided()) {
          evidence_.trials.push_back(std::move(trial));
        }
      }
    }
  }

  void seek_singularity() {
    std::set<std::uint64_t> regions;
    for (const Candidate& candidate : candidates_) {
      const Point& point = candidate.sample.point;
      if (point.is_real() && !candidate.glance.is_remote &&
          regions.insert(candidate.glance.region).second && !screen_.answer_seems_finite(point) &&
          answer_is_singular(claim_, point)) {
        evidence_.singularity = point;
        return;
      }
    }
  }

  const Claim& claim_;
  Comparison& comparison_;
  Screen screen_;
  std::vector<Candidate> candidates_;
  Evidence evidence_;
};

}  // namespace

Evidence gather_evidence(const Claim& claim, const Assumptions& assumptions,
                         Comparison& comparison) {
  return Examiner(claim, assumptions, comparison).run();
}

}  // namespace primitiva::verifier
