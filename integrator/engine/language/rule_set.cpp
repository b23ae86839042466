#include "integrator/engine/language/rule_set.h"

#include <algorithm>
#include <cctype>
#include <map>
#include <tuple>

#include "integrator/engine/language/formula_compiler.h"
#include "integrator/engine/language/rule_reader.h"

namespace primitiva::integrator {
namespace {

bool is_head(const Statement& statement) {
  return statement.keyword == "form" || statement.keyword == "family";
}

Form read_head(const Statement& head, const Form& scope) {
  if (!is_head(head)) {
    throw RuleError("a file starts with `form` or `family`");
  }
  Form form = head.keyword == "form" ? compile_form(head.text) : compile_family(head.text);
  const auto is_inside = [](const CountRange& inner, const CountRange& outer) {
    return outer.least <= inner.least && inner.most <= outer.most;
  };
  if (!std::ranges::equal(form.counts, scope.counts, is_inside)) {
    throw RuleError("this is not `within " + scope.text + "`, as its file says");
  }
  return form;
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
  for (const PlacedFile& placed : in_stated_order(files)) {
    File& file = files_.emplace_back();
    file.name = placed.file.name;
    file.text = placed.file.text;
    naming_place(file.name, placed.within,
                 [&] { file.scope = compile_family(placed.within.text); });
  }
}

RuleSet::RuleSet(std::span<const RuleFile> files) : RuleSet(files, Lazily()) {
  std::call_once(is_listed_, [this] { list_all(); });
}

std::list<RuleSet::Section>& RuleSet::sections_of(File& file) {
  std::call_once(file.is_read, [&file] {
    file.statements = split_statements(file.text);
    const auto end = file.statements.cend();
    for (auto head = std::find_if_not(file.statements.cbegin(), end, is_in_heading); head != end;) {
      const auto next = std::find_if(head + 1, end, is_head);
      Section& section = file.sections.emplace_back();
      section.file = file.name;
      section.body = {head + 1, next};
      naming_place(file.name, *head, [&] {
        section.form = &(section.readings.emplace_back().form = read_head(*head, file.scope));
      });
      head = next;
    }
  });
  return file.sections;
}

std::list<RuleSet::Reading>& RuleSet::readings_of(Section& section) {
  std::call_once(section.has_twins, [&section] {
    const auto says = [&section](std::string_view keyword) {
      return std::ranges::find(section.body, keyword, &Statement::keyword) != section.body.end();
    };
    if (says("literal") || section.body.empty()) {
      return;
    }
    naming_place(section.file, section.body.front(), [&] {
      for (const Symmetry& symmetry : symmetries_of(*section.form, !says("circular"))) {
        section.readings.emplace_back().form = compile_form(section.form->text, symmetry);
      }
    });
  });
  return section.readings;
}

const std::vector<Rule>& RuleSet::rules_of(Reading& reading, const Section& section) {
  std::call_once(reading.is_compiled,
                 [&] { reading.rules = read_rules(section.file, section.body, reading.form); });
  return reading.rules;
}

std::vector<const Rule*> RuleSet::rules_for(const Signature& signature) const {
  std::vector<const Rule*> found;
  for (File& file : files_) {
    if (!has_shape_of(file.scope, signature)) {
      continue;
    }
    for (Section& section : sections_of(file)) {
      if (!has_shape_of(*section.form, signature)) {
        continue;
      }
      for (Reading& reading : readings_of(section)) {
        if (has_functions_of(reading.form, signature)) {
          for (const Rule& rule : rules_of(reading, section)) {
            found.push_back(&rule);
          }
        }
      }
    }
  }
  return found;
}

void RuleSet::list_rules_of(Section& section) const {
  std::map<std::string_view, Rule*> stated;
  for (Reading& reading : readings_of(section)) {
    for (const Rule& rule : rules_of(reading, section)) {
      if (rule.gives) {
        std::ignore = rule.gives.get();
      }
      if (Rule*& first = stated[rule.name]; first == nullptr) {
        first = &rules_.emplace_back(rule);
      } else {
        first->variants.push_back(&rule);
      }
    }
  }
  Rule* rule = nullptr;
  for (const Statement& statement : section.body) {
    if (statement.keyword == "rule") {
      rule = stated[statement.text];
    } else if (statement.keyword == "example") {
      naming_place(section.file, statement,
                   [&] { rule->examples.push_back(syntax::parse(statement.text)); });
    }
  }
}

// With what no integral needs: the check of all names and formulas, and the examples.
void RuleSet::list_all() const {
  std::map<std::string, std::string> places;
  for (File& file : files_) {
    for (Section& section : sections_of(file)) {
      for (const Statement& statement : section.body) {
        if (statement.keyword == "rule") {
          naming_place(file.name, statement, [&] {
            require_new_name(statement.text, place_of(file.name, statement), places);
          });
        }
      }
      list_rules_of(section);
    }
  }
}

const std::deque<Rule>& RuleSet::rules() const {
  std::call_once(is_listed_, [this] { list_all(); });
  return rules_;
}

const RuleSet& RuleSet::built_in() {
  // Never freed, which would only delay the end of the process.
  static const RuleSet* const rules = new RuleSet(built_in_rule_files(), Lazily());
  return *rules;
}

}  // namespace primitiva::integrator
