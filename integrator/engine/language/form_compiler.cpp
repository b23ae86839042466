// Reads the `form` and `family` lines of rule files.
#include <algorithm>
#include <cctype>
#include <limits>

#include "integrator/algebra/statements.h"
#include "integrator/engine/language/formula_compiler.h"

namespace primitiva::integrator {
namespace {

using syntax::Expr;
using syntax::Kind;

constexpr long highest_degree_in_form = 8;

const Expr& form_variable() {
  static const Expr x = syntax::symbol("x");
  return x;
}

std::span<const Expr> parts_of(const Expr& tree, Kind kind) {
  return tree.kind() == kind ? tree.operands() : std::span(&tree, 1);
}

[[noreturn]] void refuse_base(const Expr& base) {
  throw RuleError("no kind of factor is written " + syntax::print(base, syntax::Format::infix));
}

ValuePattern read_value(Form& form, const Expr& tree) {
  if (tree.kind() == Kind::number) {
    return {std::nullopt, rule_number(tree.value())};
  }
  const auto known = std::ranges::find(form.slots, tree.name());
  if (known != form.slots.end()) {
    return {known - form.slots.begin(), 0};
  }
  require_free_name(tree.name(), form, {});
  form.slots.push_back(tree.name());
  return {form.slots.size() - 1, 0};
}

PolynomialPattern read_polynomial(Form& form, const Expr& tree, const Expr& unknown) {
  PolynomialPattern pattern;
  for (Expr term : parts_of(tree, Kind::sum)) {
    std::size_t degree = 0;
    for (; syntax::contains(term, unknown) && degree <= highest_degree_in_form; ++degree) {
      term = term / unknown;
    }
    pattern.resize(std::max(pattern.size(), degree + 1));
    if (!term.operands().empty() || term == form_variable() || pattern[degree].slot) {
      refuse_base(tree);
    }
    pattern[degree] = read_value(form, term);
  }
  return pattern;
}

bool is_exponential_tree(const Expr& tree) {
  return tree.kind() == Kind::power && syntax::contains(tree.operands()[1], form_variable());
}

const Expr* find_kernel(const Expr& tree) {
  if (tree.kind() == Kind::call || is_exponential_tree(tree)) {
    return &tree;
  }
  for (const Expr& operand : tree.operands()) {
    if (const Expr* kernel = find_kernel(operand)) {
      return kernel;
    }
  }
  return nullptr;
}

void read_base(Form& form, FactorPattern& pattern) {
  const Expr* kernel = find_kernel(pattern.base);
  if (kernel == nullptr) {
    pattern.polynomial = read_polynomial(form, pattern.base, form_variable());
    pattern.kind = kind_of_polynomial(std::ssize(pattern.polynomial) - 1);
    return;
  }
  const bool is_call = kernel->kind() == Kind::call;
  const Function* function =
      is_call ? find_function(kernel->name(), kernel->operands().size()) : nullptr;
  if (is_call ? function == nullptr || function->meaning : *kernel != pattern.base) {
    refuse_base(pattern.base);
  }
  pattern.kind = kind_of(is_call ? function->family : Family::exponential);
  if (pattern.kind == BaseKind::periodic) {
    form.periodic_functions |= periodic_bit(*function);
  }
  pattern.polynomial =
      is_call ? read_polynomial(form, pattern.base, *kernel) : PolynomialPattern{{}, {{}, 1}};
  pattern.kernel = KernelPattern{is_call ? kernel->name() : "", {}};
  for (const Expr& argument : kernel->operands()) {
    pattern.kernel->arguments.push_back(read_polynomial(form, argument, form_variable()));
  }
}

bool names_the_polynomial(const Expr& base) {
  return std::ranges::any_of(parts_of(base, Kind::sum), [](const Expr& term) {
    return term.kind() == Kind::symbol &&
           std::isupper(static_cast<unsigned char>(term.name()[0])) != 0;
  });
}

void add_factor(Form& form, const Expr& factor) {
  const bool has_exponent = factor.kind() == Kind::power && !is_exponential_tree(factor);
  FactorPattern pattern;
  pattern.base = has_exponent ? factor.operands()[0] : factor;
  if (!syntax::contains(pattern.base, form_variable())) {
    refuse_base(pattern.base);
  }
  if (names_the_polynomial(pattern.base)) {
    if (has_exponent || !form.polynomial.empty()) {
      throw RuleError("capital letters name the one polynomial, which takes no exponent");
    }
    form.polynomial = read_polynomial(form, factor, form_variable());
    return;
  }
  read_base(form, pattern);
  const Expr exponent = has_exponent ? factor.operands()[1] : syntax::number(1);
  if (!exponent.operands().empty()) {
    throw RuleError("an exponent in a form is a name or a number");
  }
  pattern.exponent = read_value(form, exponent);
  if (const Rational& number = pattern.exponent.number; pattern.kind != BaseKind::exponential) {
    form.radicals += number.is_integer() ? 0 : 1;
    form.poles += number.is_integer() && number.sign() < 0 ? 1 : 0;
  }
  CountRange& range = form.counts[index_of(pattern.kind)];
  range.least = ++range.most;
  form.factors.push_back(std::move(pattern));
}

}  // namespace

Form compile_form(std::string_view text, const Symmetry& symmetry) {
  Form form;
  form.text = text;
  form.symmetry = symmetry;
  form.tree = symmetry.apply_to_integral(syntax::parse(text));
  for (const Expr& factor : parts_of(form.tree, Kind::product)) {
    add_factor(form, factor);
  }
  if (form.factors.size() > max_form_factors) {
    throw RuleError("a form may have at most " + std::to_string(max_form_factors) + " factors");
  }
  return form;
}

Form compile_family(std::string_view text) {
  Form form;
  form.text = text;
  form.is_family = true;
  std::vector<Expr> names;
  while (!text.empty()) {
    const std::string word(take_word(text));
    const char mark = word.back();
    const bool marked = mark == '*' || mark == '+' || mark == '?';
    const std::string name = marked ? word.substr(0, word.size() - 1) : word;
    const CountRange range{static_cast<int>(!marked || mark == '+'),
                           !marked || mark == '?' ? 1 : std::numeric_limits<int>::max()};
    const auto* kind = std::ranges::find(kind_names, name);
    if (kind != kind_names.end()) {
      form.counts[static_cast<std::size_t>(kind - kind_names.begin())] = range;
    } else if (word == "any*" && names.empty()) {
      form.counts.fill(range);
    } else if (word == "algebraic*" && names.empty()) {
      std::fill_n(form.counts.begin(), index_of(BaseKind::exponential), range);
    } else {
      throw RuleError("there is no kind of factor called " + name);
    }
    names.push_back(syntax::symbol(name));
  }
  const Expr polynomial = syntax::call("P", {form_variable()});
  form.tree = names.empty() ? polynomial : polynomial * syntax::call("Powers", std::move(names));
  return form;
}

}  // namespace primitiva::integrator
