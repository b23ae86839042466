#include "cli/commands.h"
#include "cli/format_option.h"
#include "integrator/catalogue.h"
#include "reports/summary.h"

namespace primitiva::cli {
namespace {

using integrator::RuleStatement;

const RuleStatement& rule_named(const std::string& name) {
  std::vector<std::string_view> names;
  for (const RuleStatement& rule : integrator::catalogue()) {
    if (rule.name == name) return rule;
    names.emplace_back(rule.name);
  }
  const std::string near = reports::suggestion(name, names);
  throw reports::Error("unknown rule \"" + name + '"' +
                       (near.empty() ? "; see primitiva rules list" : near));
}

void show(const RuleStatement& rule, syntax::Format format) {
  const auto line = [](std::string label, const std::string& text) {
    label.resize(12, ' ');
    if (!text.empty()) std::cout << "  " << label << text << '\n';
  };
  std::cout << rule.name << '\n';
  line("form", syntax::print(rule.form, format));
  for (const std::string& definition : rule.definitions) line("let", definition);
  line("valid", rule.valid);
  line("when", rule.when);
  if (rule.gives) line("gives", syntax::print(*rule.gives, format));
  line("derivation", rule.derivation);
  line("source", rule.source);
  for (const syntax::Expr& example : rule.examples) line("example", syntax::print(example, format));
  line("place", rule.place);
}

}  // namespace

int rules_list_command(Arguments& arguments) {
  std::string format_name = "infix";
  add_format_option(arguments, format_name);
  arguments.examples({"rules list"});
  arguments.parse();
  const syntax::Format format = format_named(format_name);
  reports::Table table{.title = {}, .headings = {"rule", "form"}, .text_columns = 2, .rows = {}};
  for (const RuleStatement& rule : integrator::catalogue()) {
    table.rows.push_back({rule.name, syntax::print(rule.form, format)});
  }
  // Without the headings, so that each line is a rule.
  const std::string text = reports::plain_text(table);
  std::cout << text.substr(text.find('\n') + 1);
  return exit_success;
}

int rules_show_command(Arguments& arguments) {
  std::vector<std::string> names;
  std::string format_name = "infix";
  arguments.add("NAME", names, "As `rules list` and `integrate --steps` give it (default: all)");
  add_format_option(arguments, format_name);
  arguments.examples({"rules show " + integrator::catalogue().at(0).name});
  arguments.parse();
  const syntax::Format format = format_named(format_name);
  if (names.empty()) {
    for (const RuleStatement& rule : integrator::catalogue()) names.push_back(rule.name);
  }
  for (const std::string& name : names) {
    if (&name != names.data()) std::cout << '\n';
    show(rule_named(name), format);
  }
  return exit_success;
}

}  // namespace primitiva::cli
