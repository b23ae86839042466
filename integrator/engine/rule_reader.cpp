// Reads rule files, statement by statement. docs/writing-rules.md describes the language.
#include <algorithm>
#include <cctype>
#include <map>

#include "integrator/engine/explanation.h"
#include "integrator/engine/file_order.h"
#include "integrator/engine/formula_compiler.h"
#include "integrator/engine/rule_set.h"
#include "integrator/steps/algorithms.h"

namespace primitiva::integrator {
namespace {

// Compiles what stands under a form: one rule for each `rule`, or for each of its cases.
class BodyReader {
 public:
  explicit BodyReader(Form& form) : form_(&form) {}
  void read(const Statement& statement);
  /// For each `rule`, its cases.
  std::deque<std::deque<Rule>>& rules() { return rules_; }

 private:
  void read_definition(std::string_view text);
  void read_conditions(std::string_view text, std::vector<Clause>& conditions);
  void read_case(std::string_view text);
  void read_rule_part(const Statement& statement);

  Form* form_;
  std::deque<std::deque<Rule>> rules_;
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
    rule_ = &rules_.back().emplace_back(shared_by_cases_);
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
    rule_->gives = compile_clause(statement.text, *form_, rule_->definitions, true);
  } else if ((rule_->algorithm = find_algorithm(statement.text)) == nullptr) {
    throw RuleError("there is no algorithm called " + statement.text);
  }
}

void BodyReader::read(const Statement& statement) {
  if (statement.keyword == "let") {
    read_definition(statement.text);
  } else if (statement.keyword == "rule") {
    rule_ = &rules_.emplace_back().emplace_back();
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

std::string place_of(std::string_view file, const Statement& statement) {
  return std::string(file) + ":" + std::to_string(statement.line);
}

template <class Action>
void naming_place(std::string_view file, const Statement& statement, Action action) {
  try {
    action();
  } catch (const std::runtime_error& error) {
    throw RuleError(place_of(file, statement) + ": " + error.what());
  }
}

void require_new_name(const std::string& name, const std::string& place,
                      std::map<std::string, std::string>& places) {
  const auto is_name_letter = [](unsigned char letter) {
    return std::isalnum(letter) != 0 || letter == '-';
  };
  if (name.empty() || !std::ranges::all_of(name, is_name_letter)) {
    throw RuleError("a rule's name has letters, digits and hyphens");
  }
  if (const auto [other, is_new] = places.emplace(name, place); !is_new) {
    throw RuleError("the name " + name + " is taken by the rule at " + other->second);
  }
}

}  // namespace

RuleSet::RuleSet(std::span<const RuleFile> files, Lazily /*tag*/) {
  for (ReadFile& file : in_stated_order(files)) {
    const std::size_t sections_before = sections_.size();
    for (Statement& statement : file.statements) {
      naming_place(file.name, statement,
                   [&] { outline(file.name, statement, sections_.size() > sections_before); });
    }
    // A new page costs a short process more than anything else, so the next file reuses these.
    file.statements = std::vector<Statement>();
  }
}

RuleSet::RuleSet(std::span<const RuleFile> files) : RuleSet(files, Lazily()) {
  std::call_once(all_compiled_, [this] { compile_all(); });
}

void RuleSet::outline(std::string_view file, Statement& statement, bool has_form) {
  if (statement.keyword == "form" || statement.keyword == "family") {
    Section& section = sections_.emplace_back();
    section.form =
        statement.keyword == "form" ? compile_form(statement.text) : compile_family(statement.text);
    section.file = file;
    section.first_rule = std::ssize(rules_);
    return;
  }
  if (!has_form) {
    throw RuleError("a file starts with `form` or `family`");
  }
  Section& section = sections_.back();
  if (statement.keyword == "rule") {
    Rule& rule = rules_.emplace_back();
    rule.name = statement.text;
    rule.place = place_of(file, statement);
    rule.derivation = std::move(statement.comment);
    rule.form = &section.form;
  }
  section.body.push_back(std::move(statement));
}

void RuleSet::compile_form_of(Section& section, Form& form) const {
  BodyReader reader(form);
  for (const Statement& statement : section.body) {
    naming_place(section.file, statement, [&] { reader.read(statement); });
  }
  auto stated = rules_.begin() + section.first_rule;
  for (std::deque<Rule>& cases : reader.rules()) {
    for (Rule& rule : cases) {
      rule.name = stated->name;
      rule.place = stated->place;
      rule.derivation = stated->derivation;
      if (!rule.gives && rule.algorithm == nullptr) {
        throw RuleError(rule.place + ": the rule " + rule.name + " has neither `gives` nor `runs`");
      }
      if (&form == &section.form && &rule == &cases.front()) {
        section.tried.push_back(&(*stated = std::move(rule)));
      } else {
        section.tried.push_back(&section.variants.emplace_back(std::move(rule)));
        stated->variants.push_back(section.tried.back());
      }
    }
    ++stated;
  }
}

void RuleSet::compile(Section& section) const {
  std::call_once(section.compiled, [&] {
    compile_form_of(section, section.form);
    const auto says = [&section](std::string_view keyword) {
      return std::ranges::find(section.body, keyword, &Statement::keyword) != section.body.end();
    };
    if (says("literal") || section.body.empty()) {
      return;
    }
    naming_place(section.file, section.body.front(), [&] {
      for (const Symmetry& symmetry : symmetries_of(section.form, !says("circular"))) {
        section.twin_forms.push_back(compile_form(section.form.text, symmetry));
      }
    });
    for (Form& twin : section.twin_forms) {
      compile_form_of(section, twin);
    }
  });
}

// With what no integral needs: the check of the names, and the examples.
void RuleSet::compile_all() const {
  std::map<std::string, std::string> places;
  for (Section& section : sections_) {
    for (const Statement& statement : section.body) {
      if (statement.keyword == "rule") {
        naming_place(section.file, statement, [&] {
          require_new_name(statement.text, place_of(section.file, statement), places);
        });
      }
    }
    compile(section);
    auto next = rules_.begin() + section.first_rule;
    for (const Statement& statement : section.body) {
      if (statement.keyword == "rule") {
        ++next;
      } else if (statement.keyword == "example") {
        naming_place(section.file, statement,
                     [&] { std::prev(next)->examples.push_back(syntax::parse(statement.text)); });
      }
    }
  }
}

const std::deque<Rule>& RuleSet::rules() const {
  std::call_once(all_compiled_, [this] { compile_all(); });
  return rules_;
}

std::vector<const Rule*> RuleSet::rules_of(
    const std::function<bool(const Form&)>& is_wanted) const {
  std::vector<const Rule*> found;
  for (Section& section : sections_) {
    if (is_wanted(section.form)) {
      compile(section);
      found.insert(found.end(), section.tried.begin(), section.tried.end());
    }
  }
  return found;
}

const RuleSet& RuleSet::built_in() {
  // Never freed, which would only delay the end of the process.
  static const RuleSet* const rules = new RuleSet(built_in_rule_files(), Lazily());
  return *rules;
}

}  // namespace primitiva::integrator
