#include "suites/generator/forms.h"

#include <algorithm>
#include <map>
#include <sstream>

#include "syntax/rebuild.h"

namespace primitiva::suites::generator {
namespace {

using syntax::Expr;
using syntax::Kind;

constexpr std::string_view coefficient_names = "abcdefghABC";
constexpr std::string_view exponent_names = "mnp";

std::vector<Expr> listed(const std::string& text) {
  const Expr tree = syntax::parse(text);
  if (tree.kind() != Kind::call || tree.name() != "List") return {tree};
  return {tree.operands().begin(), tree.operands().end()};
}

Choice read_choice(std::istream& line) {
  Choice choice;
  std::string text;
  std::getline(line, text, '=');
  for (const Expr& name : listed(text)) choice.names.push_back(name.name());
  while (std::getline(line, text, '|')) {
    choice.alternatives.push_back(listed(text));
    if (choice.alternatives.back().size() != choice.names.size()) {
      throw syntax::Error("each alternative needs one formula for each name");
    }
  }
  if (choice.alternatives.empty()) throw syntax::Error("there is no alternative");
  return choice;
}

void read_line(const std::string& text, Forms& forms) {
  std::istringstream line(text);
  std::string keyword;
  line >> keyword;
  if (keyword == "let") {
    forms.choices.push_back(read_choice(line));
  } else if (keyword == "closed" || keyword == "open") {
    forms.forms.push_back({syntax::parse(text.substr(keyword.size())), keyword == "closed"});
  } else if (!keyword.empty() && !keyword.starts_with('#')) {
    throw syntax::Error("a line begins with let, closed or open");
  }
}

class Instance {
 public:
  Instance(const std::vector<Choice>& choices, Dice& dice) : choices_(choices), dice_(dice) {}

  Expr of(const Expr& formula) {
    std::vector<Expr> operands;
    for (const Expr& operand : formula.operands()) operands.push_back(of(operand));
    const bool is_named = formula.kind() == Kind::symbol || formula.kind() == Kind::call;
    const Expr* meaning = is_named ? meaning_of(formula.name()) : nullptr;
    if (meaning == nullptr) return rebuilt_with(formula, std::move(operands));
    return operands.empty() ? *meaning : substitute(*meaning, syntax::symbol("z"), operands[0]);
  }

 private:
  const Expr* meaning_of(const std::string& name) {
    if (!meanings_.contains(name)) draw(name);
    const auto found = meanings_.find(name);
    return found == meanings_.end() ? nullptr : &found->second;
  }

  void draw(const std::string& name) {
    if (name.size() == 1 && coefficient_names.find(name) != std::string_view::npos) {
      meanings_[name] = dice_.percent(3) ? Expr() : dice_.coefficient();
    } else if (name.size() == 1 && exponent_names.find(name) != std::string_view::npos) {
      meanings_[name] = dice_.exponent();
    }
    for (const Choice& choice : choices_) {
      if (std::ranges::find(choice.names, name) == choice.names.end()) continue;
      const auto& chosen =
          choice.alternatives[dice_.between(0, std::ssize(choice.alternatives) - 1)];
      for (std::size_t i = 0; i < chosen.size(); ++i) {
        meanings_.insert_or_assign(choice.names[i], of(chosen[i]));
      }
    }
  }

  const std::vector<Choice>& choices_;
  Dice& dice_;
  std::map<std::string, Expr> meanings_;
};

}  // namespace

Forms read_forms(std::string_view text) {
  Forms forms;
  std::istringstream lines{std::string(text)};
  for (std::string line; std::getline(lines, line);) {
    try {
      read_line(line, forms);
    } catch (const syntax::Error& error) {
      throw syntax::Error(std::string(error.what()) + ": " + line);
    }
  }
  return forms;
}

Expr instance(const Expr& formula, const std::vector<Choice>& choices, Dice& dice) {
  return Instance(choices, dice).of(formula);
}

}  // namespace primitiva::suites::generator
