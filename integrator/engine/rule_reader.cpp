// Reads rule files, statement by statement. docs/writing-rules.md describes the language.
#include <algorithm>
#include <cctype>

#include "integrator/engine/formula_compiler.h"
#include "integrator/engine/rule_set.h"
#include "integrator/steps/algorithms.h"

namespace primitiva::integrator {
namespace {

// Longer indents continue the statement above.
constexpr std::size_t statement_indent = 2;

std::string_view trim(std::string_view text) {
  const std::size_t first = text.find_first_not_of(" \t\r");
  return first == std::string_view::npos
             ? ""
             : text.substr(first, text.find_last_not_of(" \t\r") - first + 1);
}

void append_words(std::string& text, std::string_view words) {
  text += text.empty() ? "" : " ";
  text += trim(words);
}

std::vector<RuleLine> split_statements(std::string_view text) {
  std::vector<RuleLine> statements;
  std::string comment;
  for (int number = 1; !text.empty(); ++number) {
    const std::string_view line = text.substr(0, text.find('\n'));
    text.remove_prefix(std::min(line.size() + 1, text.size()));
    const std::string_view words = trim(line);
    if (words.empty()) {
      comment.clear();
    } else if (words[0] == '#') {
      append_words(comment, words.substr(1));
    } else if (line.find_first_not_of(' ') > statement_indent && !statements.empty()) {
      append_words(statements.back().text, words);
    } else {
      const std::string_view keyword = words.substr(0, words.find_first_of(" \t"));
      statements.push_back({number, std::exchange(comment, {}), std::string(keyword),
                            std::string(trim(words.substr(keyword.size())))});
    }
  }
  return statements;
}

std::vector<std::string_view> split_at_commas(std::string_view text) {
  std::vector<std::string_view> parts;
  int depth = 0;
  std::size_t start = 0;
  for (std::size_t i = 0; i <= text.size(); ++i) {
    if (i == text.size() || (text[i] == ',' && depth == 0)) {
      parts.push_back(trim(text.substr(start, i - start)));
      start = i + 1;
    } else {
      depth += static_cast<int>(text[i] == '(' || text[i] == '[') -
               static_cast<int>(text[i] == ')' || text[i] == ']');
    }
  }
  return parts;
}

// Compiles what stands under a form into rules that have their names already.
class BodyReader {
 public:
  BodyReader(Form& form, std::deque<Rule>::iterator rules) : form_(&form), next_rule_(rules) {}
  void read(const RuleLine& statement);

 private:
  void read_definition(std::string_view text);
  void read_conditions(std::string_view text, std::vector<Clause>& conditions);
  void read_rule_part(const RuleLine& statement);

  Form* form_;
  std::deque<Rule>::iterator next_rule_;
  Rule* rule_ = nullptr;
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

void BodyReader::read_rule_part(const RuleLine& statement) {
  const std::string& keyword = statement.keyword;
  if (keyword == "source") {
    rule_->source = statement.text;
  } else if (keyword == "valid" || keyword == "when") {
    read_conditions(statement.text, keyword == "valid" ? rule_->valid : rule_->when);
  } else if (keyword == "prefer") {
    read_conditions(statement.text, rule_->prefer);
  } else if (keyword == "rival" || keyword == "tentative") {
    if (!statement.text.empty()) {
      throw RuleError("nothing may follow `" + keyword + "`");
    }
    (keyword == "rival" ? rule_->is_rival : rule_->is_tentative) = true;
  } else if (keyword == "example") {
    rule_->examples.push_back(syntax::parse(statement.text));
  } else if (keyword != "gives" && keyword != "runs") {
    throw RuleError("there is no keyword " + keyword);
  } else if (rule_->gives || rule_->algorithm != nullptr) {
    throw RuleError("a rule has one `gives` or one `runs`");
  } else if (keyword == "gives") {
    if (form_->is_family) {
      throw RuleError("`gives` needs a form; the rules of a family have `runs`");
    }
    rule_->gives = compile_clause(statement.text, *form_, rule_->definitions);
  } else if ((rule_->algorithm = find_algorithm(statement.text)) == nullptr) {
    throw RuleError("there is no algorithm called " + statement.text);
  }
}

void BodyReader::read(const RuleLine& statement) {
  if (statement.keyword == "let") {
    read_definition(statement.text);
  } else if (statement.keyword == "rule") {
    rule_ = &*next_rule_++;
    rule_->definitions = shared_definitions_;
  } else if (rule_ == nullptr) {
    throw RuleError("`" + statement.keyword + "` stands outside any rule");
  } else {
    read_rule_part(statement);
  }
}

std::string place_of(std::string_view file, const RuleLine& statement) {
  return std::string(file) + ":" + std::to_string(statement.line);
}

template <class Action>
void naming_place(std::string_view file, const RuleLine& statement, Action action) {
  try {
    action();
  } catch (const std::runtime_error& error) {
    throw RuleError(place_of(file, statement) + ": " + error.what());
  }
}

void require_new_name(const std::string& name, const std::deque<Rule>& rules) {
  const auto is_name_letter = [](unsigned char letter) {
    return std::isalnum(letter) != 0 || letter == '-';
  };
  if (name.empty() || !std::ranges::all_of(name, is_name_letter)) {
    throw RuleError("a rule's name has letters, digits and hyphens");
  }
  if (const auto other = std::ranges::find(rules, name, &Rule::name); other != rules.end()) {
    throw RuleError("the name " + name + " is taken by the rule at " + other->place);
  }
}

}  // namespace

RuleSet::RuleSet(std::span<const RuleFile> files, Lazily /*tag*/) {
  for (const RuleFile& file : files) {
    const std::size_t sections_before = sections_.size();
    for (const RuleLine& statement : split_statements(file.text)) {
      naming_place(file.name, statement,
                   [&] { outline(file.name, statement, sections_.size() > sections_before); });
    }
  }
}

RuleSet::RuleSet(std::span<const RuleFile> files) : RuleSet(files, Lazily()) { compile_all(); }

void RuleSet::outline(std::string_view file, const RuleLine& statement, bool has_form) {
  if (statement.keyword == "form" || statement.keyword == "family") {
    Section& section = sections_.emplace_back();
    section.form =
        statement.keyword == "form" ? compile_form(statement.text) : compile_family(statement.text);
    section.file = file;
    section.first_rule = section.end_rule = std::ssize(rules_);
    return;
  }
  if (!has_form) {
    throw RuleError("a file starts with `form` or `family`");
  }
  Section& section = sections_.back();
  section.body.push_back(statement);
  if (statement.keyword == "rule") {
    require_new_name(statement.text, rules_);
    Rule& rule = rules_.emplace_back();
    rule.name = statement.text;
    rule.place = place_of(file, statement);
    rule.derivation = statement.comment;
    rule.form = &section.form;
    ++section.end_rule;
  }
}

void RuleSet::compile(Section& section) const {
  std::call_once(section.compiled, [&] {
    BodyReader reader(section.form, rules_.begin() + section.first_rule);
    for (const RuleLine& statement : section.body) {
      naming_place(section.file, statement, [&] { reader.read(statement); });
    }
  });
  for (long index = section.first_rule; index < section.end_rule; ++index) {
    if (const Rule& rule = rules_[index]; !rule.gives && rule.algorithm == nullptr) {
      throw RuleError(rule.place + ": the rule " + rule.name + " has neither `gives` nor `runs`");
    }
  }
}

void RuleSet::compile_all() const {
  for (Section& section : sections_) {
    compile(section);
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
      for (long index = section.first_rule; index < section.end_rule; ++index) {
        found.push_back(&rules_[index]);
      }
    }
  }
  return found;
}

const RuleSet& RuleSet::built_in() {
  static const RuleSet rules(built_in_rule_files(), Lazily());
  return rules;
}

}  // namespace primitiva::integrator
