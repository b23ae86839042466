#include "integrator/algebra/kernels/function_table.h"

#include <algorithm>
#include <array>
#include <deque>
#include <map>
#include <mutex>
#include <stdexcept>

#include "integrator/algebra/statements.h"

namespace primitiva::integrator {
namespace {

struct Row {
  Function function;
  std::vector<Statement> statements;
  std::once_flag read;
};

SpecialValue read_special_value(std::string_view text) {
  const std::size_t equals = text.find(" = ");
  const std::size_t condition = text.find(" if ");
  SpecialValue result{syntax::parse(text.substr(0, equals)),
                      syntax::parse(text.substr(equals + 3, condition - equals - 3)),
                      {}};
  if (condition != std::string_view::npos) {
    result.condition = syntax::parse(text.substr(condition + 4));
  }
  return result;
}

void read_property(std::string_view word, Function& function) {
  static const std::map<std::string_view, Family> families{{"periodic", Family::periodic},
                                                           {"logarithm", Family::logarithm},
                                                           {"inverse", Family::inverse}};
  static const std::map<std::string_view, bool Function::*> flags{
      {"hyperbolic", &Function::is_hyperbolic},
      {"logarithmic", &Function::is_logarithmic},
      {"indexed", &Function::is_indexed},
      {"stepped", &Function::is_stepped},
      {"recurrent", &Function::is_recurrent}};
  if (const auto family = families.find(word); family != families.end()) {
    function.family = family->second;
  } else if (word == "odd" || word == "even") {
    function.parity = word == "odd" ? Parity::odd : Parity::even;
  } else if (const auto flag = flags.find(word); flag != flags.end()) {
    function.*flag->second = true;
  } else {
    throw std::invalid_argument("there is no property " + std::string(word));
  }
}

void read_field(const Statement& statement, Function& function) {
  static const std::map<std::string_view, std::optional<syntax::Expr> Function::*> formulas{
      {"means", &Function::meaning},   {"derivative", &Function::derivative},
      {"inverse", &Function::inverse}, {"sine", &Function::sine},
      {"cosine", &Function::cosine},   {"exponential", &Function::exponential}};
  if (const auto formula = formulas.find(statement.keyword); formula != formulas.end()) {
    function.*formula->second = syntax::parse(statement.text);
    return;
  }
  for (const std::string_view part : split_at_commas(statement.text)) {
    if (statement.keyword == "is") {
      read_property(part, function);
    } else if (statement.keyword == "partner") {
      function.imaginary_partner = part;
    } else if (statement.keyword == "value") {
      function.values.push_back(read_special_value(part));
    } else if (statement.keyword == "infinite") {
      function.singularities.push_back(syntax::parse(part));
    } else {
      throw std::invalid_argument("there is no keyword " + statement.keyword);
    }
  }
}

Function read_heading(std::string_view text) {
  Function function;
  const std::size_t bracket = text.find('(');
  function.name = text.substr(0, bracket);
  for (const std::string_view name :
       split_at_commas(text.substr(bracket + 1, text.size() - bracket - 2))) {
    function.main = name == "z" ? function.parameters.size() : function.main;
    function.parameters.emplace_back(name);
  }
  return function;
}

std::deque<Row>& rows() {
  static std::deque<Row> table = [] {
    std::deque<Row> result;
    for (Statement& statement : split_statements(function_table_text())) {
      if (statement.keyword == "function") {
        result.emplace_back().function = read_heading(statement.text);
      } else {
        result.back().statements.push_back(std::move(statement));
      }
    }
    return result;
  }();
  return table;
}

const Function* function_of(Row& row) {
  std::call_once(row.read, [&row] {
    for (const Statement& statement : row.statements) {
      try {
        read_field(statement, row.function);
      } catch (const std::exception& error) {
        throw std::invalid_argument("functions.table:" + std::to_string(statement.line) + ": " +
                                    error.what());
      }
    }
  });
  return &row.function;
}

}  // namespace

const Function* find_function(std::string_view name, std::size_t arity) {
  static const auto by_name = [] {
    std::map<std::pair<std::string_view, std::size_t>, Row*> index;
    for (Row& row : rows()) {
      index[{row.function.name, row.function.parameters.size()}] = &row;
    }
    return index;
  }();
  const auto found = by_name.find({name, arity});
  return found == by_name.end() ? nullptr : function_of(*found->second);
}

std::vector<const Function*> all_functions() {
  std::vector<const Function*> functions;
  for (Row& row : rows()) {
    functions.push_back(function_of(row));
  }
  return functions;
}

}  // namespace primitiva::integrator
