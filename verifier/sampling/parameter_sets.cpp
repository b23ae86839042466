#include "verifier/sampling/parameter_sets.h"

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <cstdint>
#include <numbers>

#include "verifier/evaluation/estimator.h"
#include "verifier/functions/functions.h"

namespace primitiva::verifier {
namespace {

constexpr std::size_t max_watched = 64;
constexpr std::size_t usual_candidates = 40;
constexpr std::size_t extreme_candidates = 40;
constexpr std::size_t usual_sets = 8;
constexpr std::size_t max_sets = 16;

// Short binary fractions keep sums of exponents exact and counterexamples readable. An odd
// numerator makes the value no integer and no simple fraction.
double shortened(double value) {
  int exponent = 0;
  const double mantissa = std::frexp(value, &exponent);
  return std::ldexp(2 * std::floor(std::ldexp(mantissa, 13)) + 1, exponent - 14);
}

double usual_modulus(Random& random) { return std::exp2(random.between(-1.5, 1.7)); }

// Small integers are often special cases, so the sampler tries them apart.
Real real_value(double modulus, const Admission& admission, Axis axis, bool negative) {
  const Domain domain = admission.domain(axis);
  const bool flip = domain == Domain::negative || (negative && domain != Domain::positive);
  if (admission.is_whole(axis)) {
    return (flip ? -1 : 1) * std::round(2 + 4 * modulus);
  }
  return shortened(flip ? -modulus : modulus);
}

// Parameters in exponents and in special functions must stay small, or values become unreachable.
std::vector<bool> must_stay_small(const Claim& claim) {
  std::vector<NodeId> sensitive;
  for (NodeId id = 0; id < claim.graph.size(); ++id) {
    const Node& node = claim.graph[id];
    if (node.op == Op::exp || (node.op == Op::call && node.function->nature >= Nature::special)) {
      sensitive.insert(sensitive.end(), node.operands.begin(), node.operands.end());
    }
  }
  std::vector<bool> small(claim.parameters.size());
  for (const NodeId id : claim.graph.schedule(sensitive)) {
    if (claim.graph[id].op == Op::parameter && claim.graph[id].index >= 0) {
      small[claim.graph[id].index] = true;
    }
  }
  return small;
}

struct Candidate {
  ParameterSet values;
  // Bit masks of the watched quantities that are positive, and of those that are negative.
  std::array<std::uint64_t, 2> signs{};
};

class Coverage {
 public:
  void add(const Candidate& candidate) {
    for_each_sign(candidate, [&](std::size_t row) {
      pairs_.at(row)[0] |= candidate.signs[0];
      pairs_.at(row)[1] |= candidate.signs[1];
    });
    singles_[0] |= candidate.signs[0];
    singles_[1] |= candidate.signs[1];
    patterns_.push_back(candidate.signs);
  }

  [[nodiscard]] int new_signs(const Candidate& candidate) const {
    return count_new(candidate, singles_);
  }

  [[nodiscard]] int gain(const Candidate& candidate) const {
    int total = std::ranges::count(patterns_, candidate.signs) == 0 ? 1 : 0;
    for_each_sign(candidate,
                  [&](std::size_t row) { total += count_new(candidate, pairs_.at(row)); });
    return total;
  }

 private:
  using Signs = std::array<std::uint64_t, 2>;

  static int count_new(const Candidate& candidate, const Signs& seen) {
    return std::popcount(candidate.signs[0] & ~seen[0]) +
           std::popcount(candidate.signs[1] & ~seen[1]);
  }

  template <typename Visit>
  static void for_each_sign(const Candidate& candidate, const Visit& visit) {
    for (std::size_t sign = 0; sign < 2; ++sign) {
      for (std::uint64_t rest = candidate.signs.at(sign); rest != 0; rest &= rest - 1) {
        visit(2 * static_cast<std::size_t>(std::countr_zero(rest)) + sign);
      }
    }
  }

  Signs singles_{};
  std::array<Signs, 2 * max_watched> pairs_{};
  std::vector<Signs> patterns_;
};

class CandidateMaker {
 public:
  CandidateMaker(const Claim& claim, Admission& admission, std::span<const NodeId> watched)
      : admission_(admission),
        watched_(watched),
        estimator_(claim.graph, watched),
        small_(must_stay_small(claim)) {}

  // A `spread` above 1 widens the range of sizes, to reach the far side of a radicand like a - 100.
  ParameterSet draw(bool any_sign, double spread) {
    ParameterSet values;
    for (Axis i = 0; i < std::ssize(small_); ++i) {
      const double modulus =
          std::pow(usual_modulus(random_), small_[i] ? std::min(spread, 2.5) : spread);
      values.emplace_back(real_value(modulus, admission_, i, any_sign && random_.coin()));
    }
    return values;
  }

  void offer(ParameterSet values, std::vector<Candidate>& candidates) {
    if (std::optional<Point> point = admission_.reach_from({std::move(values), ordinary_x})) {
      candidates.push_back(with_signs(std::move(point->parameters)));
    }
  }

 private:
  Candidate with_signs(ParameterSet values) {
    estimator_.run({values, 0});
    Candidate candidate{std::move(values)};
    std::vector<Complex> quantities = candidate.values;
    for (const NodeId id : watched_) {
      quantities.emplace_back(estimator_[id].is_nonzero() ? estimator_[id].snapped() : 0);
    }
    for (std::size_t i = 0; i < std::min(quantities.size(), max_watched); ++i) {
      if (quantities[i].imag() == 0 && quantities[i].real() != 0) {
        candidate.signs.at(quantities[i].real() < 0 ? 1 : 0) |= std::uint64_t{1} << i;
      }
    }
    return candidate;
  }

  Admission& admission_;
  std::span<const NodeId> watched_;
  Estimator<double> estimator_;
  std::vector<bool> small_;
  Random random_{1};
};

}  // namespace

std::vector<ParameterSet> real_parameter_sets(const Claim& claim, Admission& admission,
                                              std::span<const ParameterSet> offered) {
  if (claim.parameters.empty()) {
    return {{}};
  }
  std::vector<NodeId> watched;
  std::ranges::copy_if(claim.factors, std::back_inserter(watched), [&](NodeId id) {
    return !claim.graph[id].varies && !claim.graph[id].operands.empty();
  });
  CandidateMaker maker(claim, admission, watched);
  std::vector<Candidate> candidates;
  candidates.reserve(usual_candidates);
  for (std::size_t i = 0; i < usual_candidates; ++i) {
    maker.offer(maker.draw(i >= usual_candidates / 4, 1), candidates);
  }
  if (candidates.empty()) {
    return {};
  }
  std::vector<ParameterSet> sets;
  Coverage coverage;
  const auto take = [&](const Candidate& candidate) {
    coverage.add(candidate);
    sets.push_back(candidate.values);
  };
  take(*std::ranges::max_element(std::span(candidates).first((candidates.size() + 3) / 4), {},
                                 [](const Candidate& one) { return std::popcount(one.signs[0]); }));
  while (sets.size() < usual_sets) {
    const Candidate& best = *std::ranges::max_element(
        candidates, {}, [&](const Candidate& one) { return coverage.gain(one); });
    if (coverage.gain(best) == 0) {
      break;
    }
    take(best);
  }
  for (const ParameterSet& values : offered) {
    maker.offer(values, candidates);
  }
  for (std::size_t i = 0; i < extreme_candidates && !watched.empty(); ++i) {
    maker.offer(maker.draw(true, 2 + static_cast<double>(i * i) / 40), candidates);
  }
  for (const Candidate& candidate : candidates) {
    if (sets.size() < max_sets && coverage.new_signs(candidate) > 0) {
      take(candidate);
    }
  }
  return sets;
}

Complex random_complex(double modulus, Random& random) {
  const double share = random.between(-1, 1);
  const std::complex<double> value =
      std::polar(modulus, std::numbers::pi * share * (1.4 - 0.4 * share * share));
  return {shortened(value.real()), shortened(value.imag())};
}

ParameterSet random_parameter_set(const Claim& claim, const Admission& admission, bool real,
                                  Random& random) {
  ParameterSet values;
  for (Axis axis = 0; axis < std::ssize(claim.parameters); ++axis) {
    const double modulus = usual_modulus(random);
    values.push_back(admission.domain(axis) == Domain::complex && !real
                         ? random_complex(modulus, random)
                         : real_value(modulus, admission, axis, random.coin()));
  }
  return values;
}

}  // namespace primitiva::verifier
