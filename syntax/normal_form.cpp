// The constructors that keep trees in normal form. They use only identities that hold for all
// complex values, and never expand.
#include <primitiva/expr.h>

#include <algorithm>
#include <array>
#include <utility>

#include "syntax/node.h"
#include "syntax/numbers.h"

namespace primitiva::syntax {
namespace {

Kind kind_of(const Expr& expr) { return expr.node().kind; }
std::span<const Expr> operands_of(const Expr& expr) { return expr.node().operands; }

/// The operands of a sum or product in the making: its number, and pointers to the others.
class Gathered {
 public:
  Gathered(Kind kind, std::span<const Expr> inputs)
      : kind_(kind), identity_(kind == Kind::sum ? 0 : 1), number_(number(identity_)) {
    std::size_t most = 1;
    for (const Expr& input : inputs) most += flattened(input).size();
    if (most > on_stack_.size()) {
      on_heap_.resize(most);
      slots_ = on_heap_.data();
    }
    slots_[0] = &number_;
    for (const Expr& input : inputs) {
      for (const Expr& operand : flattened(input)) take(operand);
    }
  }
  Gathered(const Gathered&) = delete;
  Gathered& operator=(const Gathered&) = delete;

  [[nodiscard]] const Expr& numeric() const { return number_; }
  [[nodiscard]] std::span<const Expr*> others() const { return {slots_ + 1, size_ - 1}; }

  [[nodiscard]] Expr assembled() const {
    if (size_ == 1) return number_;
    if (!is_number(number_, identity_)) return assemble(kind_, std::span(slots_, size_));
    return size_ == 2 ? *slots_[1] : assemble(kind_, others());
  }

 private:
  [[nodiscard]] std::span<const Expr> flattened(const Expr& input) const {
    return kind_of(input) == kind_ ? operands_of(input) : std::span(&input, 1);
  }

  void take(const Expr& operand) {
    if (kind_of(operand) != Kind::number) {
      slots_[size_++] = &operand;
    } else if (is_number(number_, identity_)) {
      number_ = operand;
    } else {
      number_ =
          kind_ == Kind::sum ? add_numbers(number_, operand) : multiply_numbers(number_, operand);
    }
  }

  Kind kind_;
  long identity_;
  Expr number_;
  std::array<const Expr*, 24> on_stack_;
  std::vector<const Expr*> on_heap_;
  const Expr** slots_ = on_stack_.data();
  std::size_t size_ = 1;
};

/// Sorts the operands by `order`. If none are alike, the result is absent; otherwise it is all the
/// operands, with each run of like ones replaced by `merge` of it.
template <typename Order, typename Merge>
std::optional<std::vector<Expr>> sort_and_merge(const Gathered& gathered, Order order,
                                                Merge merge) {
  const std::span<const Expr*> items = gathered.others();
  // A sort cannot finish without comparing some two of any run of like items.
  bool any_alike = false;
  std::sort(items.begin(), items.end(), [&](const Expr* left, const Expr* right) {
    const int sign = order(*left, *right);
    any_alike = any_alike || sign == 0;
    return sign < 0;
  });
  if (!any_alike) return std::nullopt;
  std::vector<Expr> merged;
  merged.reserve(items.size() + 1);
  merged.push_back(gathered.numeric());
  for (std::size_t first = 0, last = 1; first < items.size(); first = last++) {
    while (last < items.size() && order(*items[first], *items[last]) == 0) ++last;
    merged.push_back(last - first == 1 ? *items[first] : merge(items.subspan(first, last - first)));
  }
  if (merged.size() == items.size() + 1) return std::nullopt;
  return merged;
}

bool has_coefficient(const Expr& term) {
  return kind_of(term) == Kind::product && kind_of(operands_of(term)[0]) == Kind::number;
}

std::span<const Expr> monomial(const Expr& term) {
  if (kind_of(term) != Kind::product) return {&term, 1};
  return operands_of(term).subspan(has_coefficient(term) ? 1 : 0);
}

int compare_monomials(const Expr& left, const Expr& right) {
  const std::span<const Expr> a = monomial(left);
  const std::span<const Expr> b = monomial(right);
  if (a.size() != b.size()) return a.size() < b.size() ? -1 : 1;
  for (std::size_t i = 0; i < a.size(); ++i) {
    if (const int order = compare(a[i], b[i])) return order;
  }
  return 0;
}

Expr merge_terms(std::span<const Expr*> terms) {
  Expr total;
  for (const Expr* term : terms) {
    total = add_numbers(total, has_coefficient(*term) ? operands_of(*term)[0] : number(1));
  }
  if (is_number(total, 0)) return total;
  const std::span<const Expr> factors = monomial(*terms[0]);
  std::vector<Expr> scaled(factors.begin(), factors.end());
  scaled.push_back(std::move(total));
  return product(std::move(scaled));
}

Expr add(std::span<const Expr> terms) {
  const Gathered gathered(Kind::sum, terms);
  const auto order = [](const Expr& a, const Expr& b) { return compare_monomials(a, b); };
  const auto merged = sort_and_merge(gathered, order, merge_terms);
  return merged ? add(*merged) : gathered.assembled();
}

const Expr& base_of(const Expr& factor) {
  return kind_of(factor) == Kind::power ? operands_of(factor)[0] : factor;
}

Expr merge_factors(std::span<const Expr*> factors) {
  std::vector<Expr> exponents;
  exponents.reserve(factors.size());
  for (const Expr* factor : factors) {
    exponents.push_back(kind_of(*factor) == Kind::power ? operands_of(*factor)[1] : number(1));
  }
  return power(base_of(*factors[0]), add(exponents));
}

Expr multiply(std::span<const Expr> factors) {
  const Gathered gathered(Kind::product, factors);
  if (is_number(gathered.numeric(), 0)) return gathered.numeric();
  const auto order = [](const Expr& a, const Expr& b) { return compare(base_of(a), base_of(b)); };
  const auto merged = sort_and_merge(gathered, order, merge_factors);
  return merged ? multiply(*merged) : gathered.assembled();
}

Expr power_of_imaginary_unit(const mpz_class& exponent) {
  const unsigned long quarter_turns = mpz_fdiv_ui(exponent.get_mpz_t(), 4);
  const Expr unit = quarter_turns % 2 == 0 ? number(1) : symbol("I");
  return quarter_turns < 2 ? unit : -unit;
}

Expr power_of_number(const Expr& base, const Expr& exponent) {
  if (is_number(base, 1)) return base;
  if (kind_of(exponent) != Kind::number) return assemble_power(base, exponent);
  if (is_number(base, 0)) {
    if (is_negative_number(exponent)) throw Error("division by zero");
    return base;
  }
  if (is_integer(exponent)) return raise_number(base, exponent);
  const mpq_class& ratio = exponent.value();
  if (is_negative_number(base)) {
    const auto root = ratio.get_den() == 2 ? exact_root(-base, ratio.get_den()) : std::nullopt;
    if (!root) return assemble_power(base, exponent);
    return power(*root * symbol("I"), number(ratio.get_num()));
  }
  if (const auto root = exact_root(base, ratio.get_den())) {
    return raise_number(*root, number(ratio.get_num()));
  }
  if (base.value().get_num() == 1) return assemble_power(power(base, number(-1)), -exponent);
  return assemble_power(base, exponent);
}

Expr integer_power(const Expr& base, const Expr& exponent) {
  const std::span<const Expr> operands = operands_of(base);
  if (kind_of(base) == Kind::power) return power(operands[0], operands[1] * exponent);
  if (kind_of(base) == Kind::product) {
    std::vector<Expr> factors;
    factors.reserve(operands.size());
    for (const Expr& factor : operands) factors.push_back(power(factor, exponent));
    return multiply(factors);
  }
  // I is the only symbol with more than one leaf.
  if (kind_of(base) == Kind::symbol && base.node().leaves > 1) {
    return power_of_imaginary_unit(exponent.value().get_num());
  }
  return assemble_power(base, exponent);
}

}  // namespace

Expr sum(std::vector<Expr> terms) { return terms.size() == 1 ? std::move(terms[0]) : add(terms); }

Expr product(std::vector<Expr> factors) {
  return factors.size() == 1 ? std::move(factors[0]) : multiply(factors);
}

Expr power(const Expr& base, const Expr& exponent) {
  if (is_number(exponent, 1)) return base;
  if (is_number(exponent, 0)) {
    if (is_number(base, 0)) throw Error("0^0 has no value");
    return number(1);
  }
  if (kind_of(base) == Kind::number) return power_of_number(base, exponent);
  return is_integer(exponent) ? integer_power(base, exponent) : assemble_power(base, exponent);
}

Expr call(std::string_view name, std::vector<Expr> arguments) {
  if (arguments.size() == 1) {
    if (name == "Sqrt") return power(arguments[0], fraction(1, 2));
    if (name == "Exp") return power(symbol("E"), arguments[0]);
  }
  if (name.empty()) throw Error("a function needs a name");
  return assemble_call(name, std::move(arguments));
}

Expr operator+(const Expr& left, const Expr& right) {
  if (kind_of(left) == Kind::number && kind_of(right) == Kind::number) {
    return add_numbers(left, right);
  }
  if (is_number(left, 0)) return right;
  return is_number(right, 0) ? left : add(std::array{left, right});
}

Expr operator*(const Expr& left, const Expr& right) {
  if (kind_of(left) == Kind::number && kind_of(right) == Kind::number) {
    return multiply_numbers(left, right);
  }
  if (is_number(left, 1)) return right;
  return is_number(right, 1) ? left : multiply(std::array{left, right});
}

Expr operator-(const Expr& operand) { return number(-1) * operand; }
Expr operator-(const Expr& left, const Expr& right) { return left + -right; }
Expr operator/(const Expr& left, const Expr& right) { return left * power(right, number(-1)); }

bool contains(const Expr& whole, const Expr& part) {
  if (whole.node().depth <= part.node().depth) return whole == part;
  return std::ranges::any_of(operands_of(whole),
                             [&](const Expr& operand) { return contains(operand, part); });
}

Expr substitute(const Expr& whole, const Expr& from, const Expr& to) {
  if (whole.node().depth <= from.node().depth) return whole == from ? to : whole;
  const std::span<const Expr> before = operands_of(whole);
  std::vector<Expr> after;
  for (std::size_t i = 0; i < before.size(); ++i) {
    Expr operand = substitute(before[i], from, to);
    if (&operand.node() == &before[i].node()) continue;
    if (after.empty()) after.assign(before.begin(), before.end());
    after[i] = std::move(operand);
  }
  if (after.empty()) return whole;
  if (kind_of(whole) == Kind::sum) return add(after);
  if (kind_of(whole) == Kind::product) return multiply(after);
  if (kind_of(whole) == Kind::power) return power(after[0], after[1]);
  return call(whole.name(), std::move(after));
}

}  // namespace primitiva::syntax
