#include "integrator/writer/periodic.h"

#include <algorithm>

#include "integrator/algebra/terms/power.h"
#include "integrator/algebra/terms/together.h"

namespace primitiva::integrator {
namespace {

bool is_periodic(const Factor& factor) { return factor.base->families == Family::periodic; }

// Where powers of the variable multiply sines, collecting in the variable is the shorter way.
bool mixes_with_variable(const Term& term) {
  const Families families = families_of(term);
  return families.any_of(Family::periodic) && families.any_of(Family::algebraic);
}

// The coordinates that keep the denominators and radicands polynomials; else those worth a try.
std::vector<Coordinate> coordinates_for(const std::vector<Term>& terms, const Angle& angle) {
  std::vector<Coordinate> binding;
  std::vector<Coordinate> others;
  const auto offer = [](std::vector<Coordinate>& list, Coordinate coordinate) {
    if (std::ranges::find(list, coordinate) == list.end()) {
      list.push_back(coordinate);
    }
  };
  offer(others, Coordinate::sine);
  offer(others, Coordinate::cosine);
  for (const Term& term : terms) {
    for (const auto& [base, exponent] : term.factors()) {
      if (is_kernel(base) && exponent.is_negative_integer()) {
        offer(others, base == angle.cosine ? Coordinate::tangent : Coordinate::cotangent);
      } else if (const auto natural = is_periodic({base, 1}) && !is_kernel(base->primitive) &&
                                              base->is(Base::Type::sum)
                                          ? natural_coordinate(base, angle)
                                          : std::nullopt) {
        offer(exponent.is_positive_integer() ? others : binding, *natural);
      }
    }
  }
  return binding.empty() ? others : binding;
}

// With a factor of the chart's square among the bases, the square's whole powers are split too.
void split_square(std::vector<Term>& terms, const Base* square) {
  for (const Term& term : terms) {
    for (const Factor& factor : term.factors()) {
      if (!is_linear(factor.base) || factor.base == variable_base()) {
        continue;
      }
      const Division division = divide(square->polynomial(), factor.base->polynomial());
      if (division.remainder.is_zero()) {
        const Term unit = Term(factor.base, 1) * as_term(division.quotient) * Term(square, -1);
        for (Term& other : terms) {
          const Scalar exponent = other.exponent_of(square) + other.exponent_of(square->primitive);
          other *= unit.pow(exponent.content().floor().to_count());
        }
        return;
      }
    }
  }
}

}  // namespace

Chart& PeriodicShaper::chart(const Angle& angle, Coordinate coordinate) {
  return charts_.try_emplace({angle.sine->id, coordinate}, angle, coordinate).first->second;
}

std::optional<Shape> PeriodicShaper::in_chart(const Group& group, Coordinate coordinate) {
  Chart& map = chart(group.angle, coordinate);
  std::vector<Term> terms;
  for (const Term& term : group.rational) {
    const std::optional<Term> image = map.transport().image(term);
    if (!image) {
      return std::nullopt;
    }
    const Term plain = together(*image);
    const auto is_plain = [](const Factor& factor) { return is_polynomial(factor.base); };
    if (std::ranges::all_of(plain.factors(), is_plain)) {
      terms.push_back(plain);
    } else {
      return std::nullopt;
    }
  }
  split_square(terms, map.square());
  Sum sum;
  for (const Term& term : terms) {
    sum.add(term);
  }
  Shaper shaper(speller_, map, group.marker);
  std::vector<std::vector<Term>> parts = group_by_radicals(sum);
  if (parts.size() == 1) {
    return shaper.best_shape(std::move(parts[0]));
  }
  std::vector<Monomial> written;
  for (std::vector<Term>& part : parts) {
    std::ranges::move(shaper.best_shape(std::move(part)).terms, std::back_inserter(written));
  }
  return shaper.measured(std::move(written));
}

Shape PeriodicShaper::best_shape(const Group& group) {
  Shape best = Shaper(speller_).separate(group.original);
  const auto is_sum = [](const Factor& factor) { return factor.base->is(Base::Type::sum); };
  if (group.rational.size() == 1 &&
      std::ranges::count_if(group.rational[0].factors(), is_sum) == 0) {
    return best;
  }
  for (const Coordinate coordinate : coordinates_for(group.original, group.angle)) {
    if (std::optional<Shape> other = in_chart(group, coordinate);
        other && other->leaves < best.leaves) {
      best = std::move(*other);
    }
  }
  return best;
}

std::vector<Monomial> PeriodicShaper::take_terms(Sum& sum) {
  if (!families_of(sum).any_of(Family::periodic) ||
      std::ranges::any_of(sum.terms(), mixes_with_variable)) {
    return {};
  }
  std::vector<Group> groups;
  Sum rest;
  for (const Term& term : sum.terms()) {
    Factors periodic;
    std::ranges::copy_if(term.factors(), std::back_inserter(periodic), is_periodic);
    std::optional<Angle> angle = only_angle(periodic);
    if (!angle) {
      rest.add(term);
      continue;
    }
    Term rational = term.coefficient();
    for (const auto& [base, exponent] : periodic) {
      rational.multiply(base, exponent.integer_part());
    }
    const Term marker = term / rational;
    auto group = std::ranges::find_if(groups, [&](const Group& known) {
      return known.angle.sine == angle->sine && known.marker == marker;
    });
    if (group == groups.end()) {
      group = groups.insert(groups.end(), {std::move(*angle), marker, {}, {}});
    }
    group->rational.push_back(std::move(rational));
    group->original.push_back(term);
  }
  sum = std::move(rest);
  std::vector<Monomial> terms;
  for (const Group& group : groups) {
    std::ranges::move(best_shape(group).terms, std::back_inserter(terms));
  }
  return terms;
}

}  // namespace primitiva::integrator
