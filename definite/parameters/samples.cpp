#include "definite/parameters/samples.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <random>

#include "definite/numerics/curve.h"
#include "definite/undecided.h"

namespace primitiva::definite {
namespace {

constexpr int max_draws = 60;
constexpr int max_repairs = 12;
constexpr std::array denominators{101, 103, 107, 109, 113, 127, 131, 137};

bool satisfies_one(const Bindings& sample, const Relation& relation) {
  const auto found = attempt([&] { return sign_of_constant(with(relation.difference, sample)); });
  if (found == sign::not_real) return relation.signs == sign::nonzero;
  return found && within(*found, relation.signs);
}

class Sampler {
 public:
  Sampler(const Facts& facts, unsigned seed) : facts_(facts), random_(seed) {}

  Bindings draw(const std::vector<std::string>& parameters, bool is_wide) {
    constexpr std::array scales{0.2, 1.0, 1.0, 4.0};
    Bindings sample;
    for (const std::string& name : parameters) {
      double value = 0.4 + 2 * uniform();
      if (facts_.integers.contains(name)) value *= 3;
      if (is_wide) value *= scales[random_() % scales.size()];
      if (is_wide && random_() % 3 == 0) value = -value;
      sample[name] = near(value, name, sample.size(), 1);
    }
    return sample;
  }

  /// Moves a parameter in which the relation is linear to the right side of its boundary.
  /// A tight move may stay very near it, as a narrow range needs.
  void repair(Bindings& sample, const Relation& relation, bool is_tight) {
    const std::vector<std::string> names = free_symbols(relation.difference);
    if (names.empty()) return;
    const std::string& name = names[random_() % names.size()];
    Bindings others = sample;
    others.erase(name);
    const auto line = coefficients(with(relation.difference, others), symbol(name));
    if (!line || line->size() != 2) return;
    const Expr root = -(*line)[0] / (*line)[1];
    const auto boundary = approximate(root);
    if (!boundary) return;
    if (relation.signs == sign::zero) {
      if (is_integer(root) || !facts_.integers.contains(name)) sample[name] = root;
      return;
    }
    const long fineness = is_tight ? 1L << (random_() % 12) : 1;
    const bool rises = (relation.signs & sign_of_constant((*line)[1])) != 0;
    const double step = (rises ? 1 : -1) * (0.2 + uniform()) / static_cast<double>(fineness);
    sample[name] = near(static_cast<double>(boundary->real()) + step, name,
                        std::distance(sample.begin(), sample.find(name)), fineness);
  }

 private:
  double uniform() { return static_cast<double>(random_() % 1000) / 1000; }

  [[nodiscard]] Expr near(double value, const std::string& name, std::size_t index,
                          long fineness) const {
    if (!std::isfinite(value)) throw Undecided("a bound is too large");
    if (facts_.integers.contains(name)) return number(mpq_class(std::round(value)));
    const long denominator = denominators[index % denominators.size()] * fineness;
    const mpq_class whole(std::floor(value * static_cast<double>(denominator)));
    return (number(whole) + fraction(1, 2)) / number(denominator);
  }

  const Facts& facts_;
  std::mt19937 random_;
};

}  // namespace

bool satisfies(const Bindings& sample, const Relations& relations) {
  return std::ranges::all_of(relations,
                             [&](const Relation& one) { return satisfies_one(sample, one); });
}

std::optional<Bindings> draw_sample(const std::vector<std::string>& parameters, const Facts& facts,
                                    unsigned seed) {
  if (parameters.empty())
    return satisfies({}, facts.relations) ? std::optional(Bindings{}) : std::nullopt;
  Sampler sampler(facts, seed);
  for (int draw = 0; draw < max_draws; ++draw) {
    Bindings sample = sampler.draw(parameters, seed != 0 || draw > max_draws / 4);
    for (int repair = 0; repair < max_repairs; ++repair) {
      const auto broken = std::ranges::find_if_not(
          facts.relations, [&](const Relation& one) { return satisfies_one(sample, one); });
      if (broken == facts.relations.end()) return sample;
      attempt([&] {
        sampler.repair(sample, *broken, repair > max_repairs / 2);
        return true;
      });
    }
  }
  return std::nullopt;
}

std::vector<std::string> symbols_in(const Relations& relations) {
  std::vector<Expr> differences;
  for (const Relation& relation : relations) differences.push_back(relation.difference);
  return free_symbols(call("List", differences));
}

Facts read_facts(const std::vector<Expr>& assumptions) {
  Facts facts;
  for (const Expr& assumption : assumptions) {
    assume(assumption, facts);
    if (draw_sample(symbols_in(facts.relations), facts, 0)) continue;
    throw syntax::Error("the assumption '" + print(assumption) +
                        "' is contradictory: no values were found that satisfy it" +
                        (&assumption == assumptions.data() ? "" : " and those before it"));
  }
  return facts;
}

}  // namespace primitiva::definite
