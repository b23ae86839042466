#include "definite/algebra/table.h"

#include <algorithm>
#include <sstream>

#include "definite/undecided.h"

namespace primitiva::definite {

std::vector<Formula> read_table(std::string_view text) {
  std::vector<std::string> rows;
  std::istringstream lines{std::string(text)};
  for (std::string line; std::getline(lines, line);) {
    if (line.starts_with(' ')) {
      rows.back() += line;
    } else if (!line.empty() && !line.starts_with('#')) {
      rows.push_back(line);
    }
  }
  std::vector<Formula> table;
  for (const std::string_view row : rows) {
    const std::size_t first = row.find('|');
    const std::size_t second = row.rfind('|');
    table.push_back({syntax::parse(row.substr(0, first)),
                     syntax::parse(row.substr(first + 1, second - first - 1)),
                     syntax::parse(row.substr(second + 1))});
  }
  return table;
}

bool has_head_of(const Formula& formula, const Expr& applied) {
  return is_call(applied, formula.form.name()) &&
         applied.operands().size() == formula.form.operands().size();
}

bool holds(const Expr& condition, const Bindings& bindings,
           const std::function<bool(const Expr&)>& test) {
  if (condition == symbol("True")) return true;
  if (!is_call(condition, "And")) return test(with(condition, bindings));
  return std::ranges::all_of(condition.operands(),
                             [&](const Expr& part) { return holds(part, bindings, test); });
}

Expr instantiated(const Expr& result, const Bindings& bindings) {
  if (result.kind() == Kind::symbol) return with(result, bindings);
  if (!is_call(result, "Sum")) {
    return map_operands(result, [&](const Expr& part) { return instantiated(part, bindings); });
  }
  constexpr long max_summands = 100;
  const std::span<const Expr> range = result.operands()[1].operands();
  const Expr last = with(range[2], bindings);
  if (last.kind() != Kind::number || last.value() > max_summands) throw Undecided("a long sum");
  Bindings inner = bindings;
  std::vector<Expr> terms;
  for (mpq_class k = range[1].value(); k <= last.value(); ++k) {
    inner[range[0].name()] = number(k);
    terms.push_back(instantiated(result.operands()[0], inner));
  }
  return sum(std::move(terms));
}

}  // namespace primitiva::definite
