#include "integrator/continuity/spots.h"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "integrator/algebra/kernels/angle.h"
#include "integrator/algebra/kernels/call.h"
#include "integrator/algebra/polynomials/roots.h"
#include "integrator/algebra/terms/constants.h"
#include "integrator/algebra/terms/power.h"
#include "integrator/algebra/terms/together.h"
#include "integrator/algebra/terms/traversal.h"
#include "integrator/continuity/estimate.h"

namespace primitiva::integrator {
namespace {

// Each spot costs several values of the whole answer.
constexpr std::size_t max_spots = 12;

Scalar turned_part(int quarters) {
  return quarters > 0 ? Constants::current().symbol("Pi") * Rational(quarters, 2) : Scalar();
}

bool has_radical_inside(const Base* call) {
  bool found = false;
  walk({call, 1}, [&found](const Factor& part) {
    found = found || (!part.exponent.is_integer() && !part.base->is(Base::Type::exponential));
    return !found;
  });
  return found;
}

bool is_rational(const Term& term) {
  return std::ranges::all_of(term.factors(), [](const Factor& factor) {
    return !factor.base->has_variable ||
           (is_polynomial(factor.base) && factor.exponent.is_integer());
  });
}

class Suspects {
 public:
  std::vector<Spot> of(const Sum& antiderivative) {
    for (const Term& term : antiderivative.terms()) {
      for (const Factor& factor : term.factors()) {
        walk(factor, [this](const Factor& part) { return visit(part); });
      }
    }
    if (logarithms_.size() > 1 && std::ranges::any_of(logarithms_, has_radical_inside)) {
      // Where nested roots hide the singular points, the likeliest is the origin.
      add_zeros(variable_base());
      std::ranges::for_each(logarithms_, [this](const Base* call) { add_singular_points(call); });
    }
    return is_elementary_ ? std::move(spots_) : std::vector<Spot>();
  }

 private:
  bool visit(const Factor& factor) {
    const Base* base = factor.base;
    if (is_kernel(base)) {
      is_elementary_ = is_elementary_ && base->families != Family::special;
      if (is_elementary_ && base->families.any_of(primitive_families)) {
        visit_branched(base);
      }
    } else if (!factor.exponent.is_integer()) {
      visit_radicand(base);
    }
    return is_elementary_;
  }

  void visit_radicand(const Base* base) {
    if (is_polynomial(base)) {
      add_repeated_zeros(base->polynomial());
      return;
    }
    if (base->is(Base::Type::sum) && base->families == Family::periodic) {
      add_zeros(base);
    }
    for_each_part(base, [this](const Factor& part) {
      if (part.exponent.is_number() &&
          (part.exponent.content() < 0 || part.exponent.content() > 1)) {
        add_zeros(part.base);
      }
    });
  }

  void visit_branched(const Base* call) {
    const bool is_area =
        call->is_call("Log") || call->is_call("ArcTanh") || call->is_call("ArcCoth");
    if (is_area && std::ranges::find(logarithms_, call) == logarithms_.end()) {
      logarithms_.push_back(call);
    }
    const std::string& name = call->call().name;
    const bool is_of_reciprocal =
        name.starts_with("ArcCot") || name.starts_with("ArcCsc") || name.starts_with("ArcSec");
    walk({call, 1}, [&](const Factor& part) {
      if (part.base != call && part.exponent.is_integer() &&
          (is_of_reciprocal || part.exponent.is_negative_integer())) {
        add_zeros(part.base);
      }
      return part.base == call || (part.exponent.is_one() && part.base->is(Base::Type::sum));
    });
  }

  // Where a logarithm's polynomial vanishes, or the square of another argument is 1.
  void add_singular_points(const Base* call) {
    const Term z = as_term(main_argument(call));
    const Term locus = call->is_call("Log") ? z : z.pow(2);
    if (!is_rational(locus)) {
      return;
    }
    const Term product =
        call->is_call("Log") ? z : together(with_scalar_coefficients(locus) + Scalar(-1));
    for (const auto& [base, exponent] : product.factors()) {
      if (!is_polynomial(base) || !exponent.is_positive_integer()) {
        continue;
      }
      const Polynomial& polynomial = base->polynomial();
      if (polynomial.degree() != 2 || polynomial.term_count() != 3) {
        add_zeros(polynomial);
      } else if (const Scalar d = polynomial[1] * polynomial[1] - 4 * polynomial[0] * polynomial[2];
                 is_positive_constant(d)) {
        for (const Scalar& root : roots_of(polynomial).value_or(std::vector<Scalar>())) {
          add_zeros(Polynomial{-root, 1});
        }
      }
    }
  }

  void add_repeated_zeros(const Polynomial& polynomial) {
    if (polynomial.order() > 1) {
      add_zeros(variable_base());
    }
    const long half = polynomial.degree() / 2;
    if (polynomial.degree() == 2 * half && polynomial.term_count() == 3 &&
        are_close(std::pow(sample_value(polynomial[half]), 2),
                  4.0 * sample_value(polynomial[0]) * sample_value(polynomial.leading()), 1e-12)) {
      add_zeros(polynomial_base(Polynomial{polynomial[half]} +
                                Polynomial::monomial(2 * polynomial.leading(), half)));
    }
  }

  void add_zeros(const Base* base) {
    if (is_polynomial(base)) {
      add_zeros(base->primitive->polynomial());
      return;
    }
    for (const Base* kernel : outer_kernels({{base, 1}})) {
      const std::optional<Polynomial> angle =
          is_periodic_kernel(kernel) ? as_polynomial(main_argument(kernel)) : std::nullopt;
      if (angle && kernel->call().function->is_hyperbolic) {
        add_zeros(*angle);
      } else if (angle && angle->degree() == 1) {
        add_quarter_turns(*angle);
      }
    }
  }

  void add_zeros(const Polynomial& polynomial) {
    if (polynomial.order() > 0) {
      add({Polynomial{0, 1}});
    } else if (polynomial.term_count() == 2) {
      const Estimate power = -sample_value(polynomial[0]) / sample_value(polynomial.leading());
      const long degree = polynomial.degree();
      const double size = std::pow(std::abs(power), 1 / static_cast<double>(degree));
      for (const double x : {-size, size}) {
        if (is_real(power) && (x > 0 || degree % 2 == 0) == (power.real() > 0)) {
          add({polynomial, -1, x});
        }
      }
    }
  }

  void add_quarter_turns(const Polynomial& angle) {
    for (int quarters = 0; quarters < 4; ++quarters) {
      const Estimate x =
          (quarters * std::numbers::pi / 2 - sample_value(angle[0])) / sample_value(angle[1]);
      if (is_real(x)) {
        add({angle, quarters, x.real()});
      }
    }
  }

  void add(Spot spot) {
    const auto is_same = [&](const Spot& other) { return std::abs(other.x - spot.x) < 1e-9; };
    if (spots_.size() < max_spots && std::ranges::none_of(spots_, is_same)) {
      spots_.push_back(std::move(spot));
    }
  }

  std::vector<Spot> spots_;
  std::vector<const Base*> logarithms_;
  bool is_elementary_ = true;
};

}  // namespace

Term Spot::exactly() const {
  const Scalar power = (turned_part(quarters) - binomial[0]) / binomial.leading();
  if (binomial.degree() == 1) {
    return power;
  }
  const Scalar sign = sample_value(power).real() < 0 ? -1 : 1;
  return any_root(sign * power, binomial.degree()) * Scalar(x < 0 ? -1 : 1);
}

Sum Spot::distance() const {
  if (binomial.degree() % 2 == 0) {
    return Sum(Term(variable_base(), 1)) + exactly() * Scalar(-1);
  }
  return as_term(binomial - Polynomial{quarters == 3 ? -turned_part(1) : turned_part(quarters)});
}

std::vector<Spot> suspect_spots(const Sum& antiderivative) { return Suspects().of(antiderivative); }

}  // namespace primitiva::integrator
