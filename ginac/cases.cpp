#include "ginac/cases.h"

#include <algorithm>
#include <optional>

#include "ginac/numeric_value.h"

namespace primitiva::ginac {

using GiNaC::ex;

namespace {

using Head = Logic::Head;

std::optional<bool> truth_of(const ex& condition);

std::optional<bool> truth_of_relation(const ex& relation) {
  const ex difference = relation.lhs() - relation.rhs();
  const std::optional<GiNaC::numeric> value = GiNaC::is_a<GiNaC::numeric>(difference)
                                                  ? GiNaC::ex_to<GiNaC::numeric>(difference)
                                                  : numeric_value(difference);
  if (!value) return std::nullopt;
  const std::string_view name = comparison_name(relation);
  if (name == "Equal" || name == "Unequal") return value->is_zero() == (name == "Equal");
  if (!value->is_real()) return std::nullopt;
  if (value->is_zero()) return name.ends_with("Equal");
  return value->is_negative() == name.starts_with("Less");
}

/// One part with the value `decisive` settles it.
std::optional<bool> truth_of_parts(const ex& parts, bool decisive) {
  std::optional<bool> result = !decisive;
  for (const ex& part : parts) {
    const std::optional<bool> truth = truth_of(part);
    if (truth == decisive) return decisive;
    if (!truth) result.reset();
  }
  return result;
}

/// Nothing while it depends on a symbol.
std::optional<bool> truth_of(const ex& condition) {
  if (GiNaC::is_a<GiNaC::relational>(condition)) return truth_of_relation(condition);
  if (!GiNaC::is_a<Logic>(condition)) return std::nullopt;
  const Head head = GiNaC::ex_to<Logic>(condition).head();
  if (head == Head::all_of || head == Head::any_of) {
    return truth_of_parts(condition, head == Head::any_of);
  }
  const ex subject = condition.op(0);
  if (head == Head::negation) {
    const std::optional<bool> truth = truth_of(subject);
    return truth ? std::optional(!*truth) : std::nullopt;
  }
  if (head == Head::piecewise || !GiNaC::is_a<GiNaC::numeric>(subject)) return std::nullopt;
  return subject.info(head == Head::is_whole ? GiNaC::info_flags::integer
                                             : GiNaC::info_flags::real);
}

/// The cases that may apply once `change` is made, which no other value undergoes.
template <typename Change>
GiNaC::exvector open_cases(const GiNaC::exvector& operands, const Change& change) {
  GiNaC::exvector kept;
  std::size_t next = 0;
  for (; next + 1 < operands.size(); next += 2) {
    const ex condition = change(operands[next + 1]);
    const std::optional<bool> truth = truth_of(condition);
    if (truth == true) break;
    if (!truth) kept.insert(kept.end(), {change(operands[next]), condition});
  }
  kept.push_back(change(operands[next]));
  return kept;
}

}  // namespace

std::string_view comparison_name(const ex& relation) {
  using Flags = GiNaC::info_flags;
  if (relation.info(Flags::relation_equal)) return "Equal";
  if (relation.info(Flags::relation_not_equal)) return "Unequal";
  if (relation.info(Flags::relation_less)) return "Less";
  if (relation.info(Flags::relation_less_or_equal)) return "LessEqual";
  return relation.info(Flags::relation_greater) ? "Greater" : "GreaterEqual";
}

// NOLINTNEXTLINE(cert-err58-cpp): this is how GiNaC learns of a class.
GINAC_IMPLEMENT_REGISTERED_CLASS_OPT(Logic, basic,
                                     print_func<GiNaC::print_context>(&Logic::do_print))

Logic::Logic() = default;

int Logic::compare_same_type(const GiNaC::basic& other) const {
  const auto& right = dynamic_cast<const Logic&>(other);
  if (head_ != right.head_) return head_ < right.head_ ? -1 : 1;
  if (nops() != right.nops()) return nops() < right.nops() ? -1 : 1;
  for (std::size_t i = 0; i < nops(); ++i) {
    if (const int order = operands_[i].compare(right.operands_[i])) return order;
  }
  return 0;
}

ex& Logic::let_op(std::size_t index) {
  ensure_if_modifiable();
  return operands_.at(index);
}

ex Logic::eval() const {
  if (head_ != Head::piecewise) return hold();
  GiNaC::exvector kept = open_cases(operands_, [](const ex& part) { return part; });
  if (kept.size() == 1) return kept[0];
  return kept.size() == nops() ? ex(hold()) : ex(Logic(head_, std::move(kept)));
}

ex Logic::subs(const GiNaC::exmap& values, unsigned options) const {
  if (head_ != Head::piecewise) return basic::subs(values, options);
  if (const auto whole = values.find(*this); whole != values.end()) return whole->second;
  return Logic(head_,
               open_cases(operands_, [&](const ex& part) { return part.subs(values, options); }));
}

template <typename Change>
ex Logic::with_values(const Change& change) const {
  if (head_ != Head::piecewise) throw syntax::Error("a condition is no number");
  GiNaC::exvector changed = operands_;
  for (std::size_t i = 0; i < changed.size(); i += 2) changed[i] = change(changed[i]);
  return Logic(head_, std::move(changed));
}

ex Logic::conjugate() const {
  return with_values([](const ex& value) { return value.conjugate(); });
}

ex Logic::real_part() const {
  return with_values([](const ex& value) { return value.real_part(); });
}

ex Logic::imag_part() const {
  return with_values([](const ex& value) { return value.imag_part(); });
}

ex Logic::derivative(const GiNaC::symbol& variable) const {
  return with_values([&](const ex& value) { return value.diff(variable); });
}

void Logic::do_print(const GiNaC::print_context& context, unsigned /*level*/) const {
  constexpr std::array names{"piecewise", "all_of", "any_of", "negation", "is_whole", "is_real"};
  context.s << names.at(static_cast<std::size_t>(head_)) << '(';
  for (const ex& operand : operands_) {
    if (&operand != operands_.data()) context.s << ',';
    operand.print(context);
  }
  context.s << ')';
}

ex piecewise(const std::vector<std::pair<ex, ex>>& cases, const ex& otherwise) {
  GiNaC::exvector operands;
  for (const auto& [value, condition] : cases) operands.insert(operands.end(), {value, condition});
  operands.push_back(otherwise);
  return Logic(Head::piecewise, std::move(operands));
}

ex all_of(const GiNaC::exvector& conditions) { return Logic(Head::all_of, conditions); }

ex any_of(const GiNaC::exvector& conditions) { return Logic(Head::any_of, conditions); }

ex is_whole(const ex& value) { return Logic(Head::is_whole, {value}); }

const ex& infinity() {
  static const ex constant =
      GiNaC::constant("Infinity", nullptr, "\\infty", GiNaC::domain::positive);
  return constant;
}

}  // namespace primitiva::ginac
