#include "integrator/writer/speller.h"

#include <algorithm>

#include "integrator/algebra/budget.h"
#include "integrator/algebra/kernels/angle.h"
#include "integrator/algebra/kernels/call.h"
#include "integrator/algebra/kernels/kernel_polynomial.h"
#include "integrator/algebra/scalars/ring.h"
#include "integrator/algebra/terms/constants.h"
#include "integrator/algebra/terms/power.h"
#include "integrator/writer/quotients.h"

namespace primitiva::integrator {
namespace {

constexpr long max_terms_to_flatten = 400;
constexpr long largest_exponent_in_parts = 100000;

const Monomial& smaller(const Monomial& first, const Monomial& second) {
  return leaves(second) < leaves(first) ? second : first;
}

}  // namespace

Speller::Speller(const std::string& variable_name)
    : variable_(store_.symbol(variable_name)), imaginary_unit_(store_.symbol("I")) {}

void Speller::append_terms(const MPoly& poly, const Monomial& factor,
                           std::vector<Monomial>& terms) {
  const Ring& ring = Ring::current();
  Degrees degrees = zero_degrees();
  if (terms.empty()) {
    terms.reserve(poly.length());
  }
  for (long term = poly.length() - 1; term >= 0; --term) {
    Draft draft{factor, {}};
    draft.monomial.coefficient = factor.coefficient * poly.coefficient(term);
    poly.read_degrees(term, degrees);
    for (int index = 1; index < ring.variable_count(); ++index) {
      if (degrees[index] != 0) {
        write(draft, ring.variable_atom(index), static_cast<long>(degrees[index]));
      }
    }
    terms.push_back(finish(draft));
  }
}

const Monomial& Speller::spell_atom(const Atom* atom) {
  if (const auto known = atoms_.find(atom); known != atoms_.end()) {
    return known->second;
  }
  Monomial result;
  if (atom->variable >= 0) {
    multiply(result, store_.symbol(Constants::current().name(atom->variable)), whole_exponent);
  } else {
    std::vector<Monomial> terms;
    append_terms(atom->poly, {}, terms);
    result = nest(std::move(terms), Content::free);
  }
  return atoms_.emplace(atom, std::move(result)).first->second;
}

void Speller::write(Draft& draft, const Atom* atom, long exponent) {
  if (const Factor* meaning = Constants::current().meaning(atom)) {
    write(draft, meaning->base, meaning->exponent * exponent);
  } else if (std::abs(exponent) > largest_exponent_in_parts) {
    write_power(draft, store_.bracket(spell_atom(atom), {}), exponent);
  } else {
    multiply(draft.monomial, spell_atom(atom), exponent);
  }
}

void Speller::write(Draft& draft, const Scalar& value) {
  const Scalar compact = value.is_number() ? value : compacted(value.quickly_factored());
  draft.monomial.coefficient = draft.monomial.coefficient * compact.content();
  for (const auto& [atom, exponent] : compact.powers()) {
    write(draft, atom, exponent);
  }
}

void Speller::write_power(Draft& draft, const Piece* piece, const Scalar& exponent) {
  if (exponent.is_number() && exponent.content().abs() <= largest_exponent_in_parts) {
    if (const Rational parts = exponent.content() * whole_exponent; parts.is_integer()) {
      multiply(draft.monomial, piece, static_cast<int>(parts.to_count()));
      return;
    }
  }
  Budget::current().tick(powers_.size());
  auto known = std::ranges::find_if(powers_, [&](const KnownPower& power) {
    return power.base == piece && power.exponent == exponent;
  });
  if (known == powers_.end()) {
    const Piece* power = store_.power({1, {{piece, whole_exponent}}}, spell(Term(exponent)));
    known = powers_.insert(powers_.end(), {piece, exponent, power});
  }
  multiply(draft.monomial, known->power, whole_exponent);
}

// A multiple of a sum may be shorter multiplied out.
Monomial Speller::spell_argument(const Sum& argument) {
  Monomial spelled = spell(argument);
  const Term* only = argument.size() == 1 ? argument.terms().data() : nullptr;
  if (only == nullptr || only->factors().size() != 1 || !only->factors()[0].exponent.is_one() ||
      only->factors()[0].base->is(Base::Type::call) || is_kernel(only->factors()[0].base)) {
    return spelled;
  }
  return smaller(spelled, spell(value_of(only->factors()[0].base) * only->coefficient()));
}

const AnglePieces* Speller::angle_pieces(const Base* kernel) {
  const Angle angle = angle_of(kernel);
  if (const auto known = angles_.find(angle.sine); known != angles_.end()) {
    return known->second;
  }
  return angles_[angle.sine] = store_.angle(spell_argument(main_argument(kernel)), angle.s < 0);
}

const Piece* Speller::exponential_piece(const Base* base, const Scalar& exponent,
                                        const Scalar& shift) {
  Budget::current().tick(exponentials_.size());
  for (const KnownExponential& known : exponentials_) {
    if (known.factor == Factor{base, exponent} && known.shift == shift) {
      return known.piece;
    }
  }
  const auto& [radix, argument] = base->exponential();
  const Term scaled = argument * exponent;
  const Piece* piece = store_.power(
      spell(radix), spell_argument(shift.is_zero() ? scaled : as_argument(Sum(scaled) + shift)));
  exponentials_.push_back({{base, exponent}, shift, piece});
  return piece;
}

Monomial Speller::spell_call(const Base* base) {
  const Call& call = base->call();
  Monomial result;
  if (is_periodic_kernel(base)) {
    const bool is_sine = call.function->parity == Parity::odd;
    multiply(result, angle_pieces(base)->functions[is_sine ? 0 : 1], whole_exponent);
    return result;
  }
  std::vector<Monomial> arguments;
  arguments.reserve(call.arguments.size());
  for (const Sum& argument : call.arguments) {
    arguments.push_back(spell_argument(argument));
  }
  if (call.function != nullptr && call.function->parity == Parity::odd &&
      leaves(arguments[0], -arguments[0].coefficient) < leaves(arguments[0])) {
    arguments[0].coefficient = -arguments[0].coefficient;
    result.coefficient = -1;
  }
  multiply(result, store_.call(call.name, std::move(arguments)), whole_exponent);
  return result;
}

Monomial Speller::spell_terms(const Sum& sum) {
  std::vector<Monomial> terms;
  terms.reserve(sum.size());
  for (const Term& term : sum.terms()) {
    terms.push_back(spell(term));
  }
  return nest(std::move(terms), Content::free);
}

const Monomial& Speller::spell_primitive(const Base* base) {
  if (const auto known = primitives_.find(base); known != primitives_.end()) {
    return known->second;
  }
  Monomial result;
  if (base == variable_base()) {
    multiply(result, variable_, whole_exponent);
  } else if (base->is(Base::Type::call)) {
    result = spell_call(base);
  } else if (is_polynomial(base)) {
    result = spell(base->polynomial(), Term(variable_base(), 1), Content::free);
  } else if (const std::optional<KernelPolynomial> view = as_kernel_polynomial(base)) {
    result = spell(view->polynomial, view->kernel, Content::free);
  } else {
    result = spell_terms(base->sum());
  }
  // The nested form of a polynomial can mention the polynomial itself.
  Monomial& kept = primitives_.emplace(base, std::move(result)).first->second;
  if (const Sum* nested = BaseTable::current().nested_form(base)) {
    kept = smaller(kept, spell_terms(*nested));
  }
  return kept;
}

const Piece* Speller::radicand(const Base* base) {
  if (const auto known = radicands_.find(base); known != radicands_.end()) {
    return known->second;
  }
  const bool is_sum = is_polynomial(base) || base->is(Base::Type::sum);
  Monomial expansion = spell(is_sum ? Term(base->scale) : value_of(base).terms()[0]);
  if (is_sum) {
    multiply(expansion, spell_primitive(base->primitive));
  }
  const Piece* piece = expansion.powers.empty() ? nullptr : expansion.powers[0].piece;
  if (!expansion.coefficient.is_one() || expansion.powers.size() != 1 ||
      expansion.powers[0].exponent != whole_exponent) {
    Monomial content = expansion;
    tidy(content);
    piece = store_.bracket(is_sum ? smaller(content, spell(value_of(base))) : content, expansion);
  }
  return radicands_.emplace(base, piece).first->second;
}

void Speller::write(Draft& draft, const Base* base, const Scalar& exponent) {
  if (base->is(Base::Type::exponential)) {
    multiply(draft.monomial, exponential_piece(base, exponent, 0), whole_exponent);
    return;
  }
  const bool is_number = base->is(Base::Type::constant) && base->scale.is_number();
  if (is_number && exponent.is_number() &&
      (is_positive_number(base) || (base->scale == -1 && (2 * exponent).is_integer()))) {
    draft.numbers.multiply(base, exponent);
    return;
  }
  const bool is_radical = base->is(Base::Type::constant) || base->is(Base::Type::product);
  if (exponent.is_integer() && !is_radical && base == base->primitive &&
      exponent.content().abs() <= largest_exponent_in_parts) {
    multiply(draft.monomial, spell_primitive(base), exponent.content().to_count());
    return;
  }
  // Whole powers of a symbolic multiple are spelled apart, where they can cancel.
  const bool apart =
      !is_radical && !base->scale.is_number() &&
      (base->primitive == variable_base() || is_kernel(base->primitive) || exponent.is_number());
  const Rational whole = apart ? exponent.integer_part() : 0;
  if (!whole.is_zero()) {
    write(draft, base->scale.pow(whole.to_count()));
    write(draft, base->primitive, whole);
  }
  write_power(draft, radicand(base), exponent - whole);
}

Monomial Speller::finish(Draft& draft) {
  draft.monomial.coefficient = draft.monomial.coefficient * draft.numbers.coefficient().content();
  std::vector<NumberRadical> radicals;
  for (const auto& [base, exponent] : draft.numbers.factors()) {
    if (!is_positive_number(base)) {
      multiply(draft.monomial, imaginary_unit_, whole_exponent);
      continue;
    }
    const long degree = exponent.content().denominator().to_count();
    auto radical = std::ranges::find(radicals, degree, &NumberRadical::degree);
    if (radical == radicals.end()) {
      radical = radicals.insert(radicals.end(), {degree, {}});
    }
    radical->prime_powers.emplace_back(base->scale.content(),
                                       exponent.content().numerator().to_count());
  }
  for (const NumberRadical& radical : radicals) {
    multiply(draft.monomial, store_.number_radical(radical), whole_exponent);
  }
  if (!angles_.empty()) {
    fold_quotients(draft.monomial);
  }
  return std::move(draft.monomial);
}

// A constant power of an exponential's radix may cost less in its exponent.
Monomial Speller::spell_with_joined_exponents(const Term& term, const Monomial& apart) {
  const auto kernel = std::ranges::find_if(term.factors(), [](const Factor& factor) {
    return factor.base->is(Base::Type::exponential);
  });
  if (kernel == term.factors().end() || !kernel->base->exponential().radix.is_scalar()) {
    return apart;
  }
  const Scalar& radix = kernel->base->exponential().radix.terms()[0].coefficient();
  const auto is_radix = [&radix](const Base* base) {
    return base->is(Base::Type::constant) && base->scale == radix;
  };
  Term rest = term * Term(kernel->base, -kernel->exponent);
  Scalar shift;
  for (const auto& [base, exponent] : term.factors()) {
    if (is_radix(base)) {
      shift += exponent;
      rest.multiply(base, -exponent);
    }
  }
  for (const auto& [atom, count] : term.coefficient().powers()) {
    const Factor* meaning = Constants::current().meaning(atom);
    if (Scalar(atom) == radix || (meaning != nullptr && is_radix(meaning->base))) {
      shift += count * (meaning != nullptr ? meaning->exponent : 1);
      rest *= Scalar(atom).pow(-count);
    }
  }
  if (shift.is_zero()) {
    return apart;
  }
  Monomial joined = spell(rest);
  multiply(joined, exponential_piece(kernel->base, kernel->exponent, shift), whole_exponent);
  return smaller(apart, joined);
}

Monomial Speller::spell(const Term& term) {
  if (term.factors().empty() && term.coefficient().is_number()) {
    return {term.coefficient().content(), {}};
  }
  Draft draft;
  write(draft, term.coefficient());
  for (const auto& [base, exponent] : term.factors()) {
    write(draft, base, exponent);
  }
  Monomial apart = finish(draft);
  if (!exponentials_.empty()) {
    apart = spell_with_joined_exponents(term, apart);
  }
  return apart;
}

Monomial Speller::spell(const Sum& sum) {
  if (sum.size() == 1) {
    Monomial only = spell(sum.terms()[0]);
    tidy(only);
    return only;
  }
  std::vector<Monomial> terms;
  terms.reserve(sum.size());
  for (const Term& term : sum.terms()) {
    terms.push_back(spell(term));
  }
  return nest(std::move(terms));
}

Monomial Speller::spell(const Polynomial& polynomial, const Term& unknown, Content content) {
  Scalars coefficients(polynomial.coefficients().begin(), polynomial.coefficients().end());
  const Scalar divisor = remove_common_divisor(coefficients);
  const Monomial unit = spell(unknown);
  std::vector<Monomial> by_power;
  by_power.reserve(polynomial.term_count());
  double flat_terms = 0;
  for (long k = 0; k < std::ssize(coefficients); ++k) {
    if (!coefficients[k].is_zero()) {
      const Scalar& value = coefficients[k];
      multiply(by_power.emplace_back(value.is_number() ? Monomial{value.content(), {}}
                                                       : spell(Term(value))),
               unit, k);
      flat_terms += expanded_terms(coefficients[k]);
    }
  }
  const bool has_sums = flat_terms > static_cast<double>(by_power.size());
  const bool scaled = !divisor.is_one();
  Monomial result = nest(std::move(by_power), scaled ? Content::free : content);
  // Even well nested, a term costs about this many leaves.
  constexpr double leaves_per_term = 3;
  if (has_sums && flat_terms <= max_terms_to_flatten &&
      leaves_per_term * flat_terms < leaves(result)) {
    std::vector<Monomial> flat;
    for (long k = 0; k < std::ssize(coefficients); ++k) {
      Monomial power;
      multiply(power, unit, k);
      append_terms(coefficients[k].to_mpoly(), power, flat);
    }
    result = smaller(result, nest(std::move(flat), scaled ? Content::free : content));
  }
  if (scaled) {
    multiply(result, spell(Term(divisor)));
  }
  return result;
}

}  // namespace primitiva::integrator
