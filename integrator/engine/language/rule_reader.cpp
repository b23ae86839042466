#include "integrator/engine/language/rule_reader.h"

#include <algorithm>
#include <map>

#include "integrator/engine/explanation.h"
#include "integrator/steps/algorithms.h"

namespace primitiva::integrator {
namespace {

class BodyReader {
 public:
  BodyReader(std::string_view file, Form& form) : file_(file), form_(&form) {}
  void read(const Statement& statement);
  std::vector<Rule>& rules() { return rules_; }

 private:
  void read_definition(std::string_view text);
  void read_conditions(std::string_view text, std::vector<Clause>& conditions);
  void read_case(std::string_view text);
  void read_rule_part(const Statement& statement);

  std::string_view file_;
  Form* form_;
  std::vector<Rule> rules_;
  Rule* rule_ = nullptr;
  // What stands above the first case.
  Rule shared_by_cases_;
  std::vector<std::size_t> shared_definitions_;
};

void BodyReader::read_definition(std::string_view text) {
  const std::size_t equals = text.find('=');
  const std::string name(trim(text.substr(0, equals)));
  if (equals == std::string_view::npos || syntax::parse(name).kind() != syntax::Kind::symbol) {
    throw RuleError("a definition is written: let NAME = EXPRESSION");
  }
  std::vector<std::size_t>& visible = rule_ == nullptr ? shared_definitions_ : rule_->definitions;
  require_free_name(name, *form_, visible);
  Clause value = compile_clause(trim(text.substr(equals + 1)), *form_, visible);
  if (value.formula.has_integral) {
    throw RuleError("a definition may not hold an integral");
  }
  visible.push_back(form_->definitions.size());
  form_->definitions.push_back({name, std::move(value)});
}

void BodyReader::read_conditions(std::string_view text, std::vector<Clause>& conditions) {
  for (const std::string_view part : split_at_commas(text)) {
    if (part == "small" && &conditions == &rule_->prefer) {
      rule_->prefers_small = true;
    } else if (!conditions.emplace_back(compile_clause(part, *form_, rule_->definitions))
                    .formula.is_scalar) {
      throw RuleError(std::string(part) + " is not a condition");
    }
  }
}

void BodyReader::read_case(std::string_view text) {
  if (rule_->in_case.empty()) {
    shared_by_cases_ = *rule_;
  } else {
    rule_ = &rules_.emplace_back(shared_by_cases_);
  }
  read_conditions(text, rule_->in_case);
}

void BodyReader::read_rule_part(const Statement& statement) {
  static const std::map<std::string_view, bool Rule::*> flags{
      {"rival", &Rule::is_rival},
      {"tentative", &Rule::is_tentative},
      {"second-opinion", &Rule::is_second_opinion},
      {"speculative", &Rule::is_speculative}};
  const std::string& keyword = statement.keyword;
  if (keyword == "source") {
    rule_->source = statement.text;
  } else if (keyword == "says") {
    require_known_blanks(statement.text);
    rule_->says = statement.text;
  } else if (keyword == "valid" || keyword == "when") {
    read_conditions(statement.text, keyword == "valid" ? rule_->valid : rule_->when);
  } else if (keyword == "case") {
    read_case(statement.text);
  } else if (keyword == "prefer") {
    read_conditions(statement.text, rule_->prefer);
  } else if (const auto flag = flags.find(keyword); flag != flags.end()) {
    if (!statement.text.empty()) {
      throw RuleError("nothing may follow `" + keyword + "`");
    }
    rule_->*flag->second = true;
  } else if (keyword == "example") {
    return;  // Only `RuleSet::rules` needs them.
  } else if (keyword != "gives" && keyword != "runs") {
    throw RuleError("there is no keyword " + keyword);
  } else if (rule_->gives || rule_->algorithm != nullptr) {
    throw RuleError("a rule has one `gives` or one `runs`");
  } else if (keyword == "gives") {
    if (form_->is_family) {
      throw RuleError("`gives` needs a form; the rules of a family have `runs`");
    }
    rule_->gives = Deferred<Clause>([file = file_, &statement, form = form_,
                                     definitions = rule_->definitions] {
      return naming_place(file, statement,
                          [&] { return compile_clause(statement.text, *form, definitions, true); });
    });
  } else if ((rule_->algorithm = find_algorithm(statement.text)) == nullptr) {
    throw RuleError("there is no algorithm called " + statement.text);
  }
}

void BodyReader::read(const Statement& statement) {
  if (statement.keyword == "let") {
    read_definition(statement.text);
  } else if (statement.keyword == "rule") {
    rule_ = &rules_.emplace_back();
    rule_->name = statement.text;
    rule_->place = place_of(file_, statement);
    rule_->derivation = statement.comment;
    rule_->form = form_;
    rule_->definitions = shared_definitions_;
  } else if (rule_ == nullptr) {
    if (statement.keyword != "circular" && statement.keyword != "literal") {
      throw RuleError("`" + statement.keyword + "` stands outside any rule");
    }
  } else {
    read_rule_part(statement);
  }
}

}  // namespace

std::vector<Rule> read_rules(std::string_view file, std::span<const Statement> body, Form& form) {
  BodyReader reader(file, form);
  for (const Statement& statement : body) {
    naming_place(file, statement, [&] { reader.read(statement); });
  }
  for (const Rule& rule : reader.rules()) {
    if (!rule.gives && rule.algorithm == nullptr) {
      throw RuleError(rule.place + ": the rule " + rule.name + " has neither `gives` nor `runs`");
    }
  }
  return std::move(reader.rules());
}

}  // namespace primitiva::integrator
