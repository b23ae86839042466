#include "checker/catalogue_page.h"

#include <algorithm>
#include <sstream>

#include "checker/trees.h"
#include "integrator/catalogue.h"
#include "integrator/engine/rule_set.h"

namespace primitiva::checker {
namespace {

constexpr std::string_view page_head = R"(# The rules

`primitiva rules catalogue > docs/rules.md` writes this page from `integrator/rules/`; do not edit it.

Rules stand in the order in which they are tried. Each `gives` is an antiderivative of its `form`
wherever `valid` holds, and is used where `when` holds too. A rule without `gives` runs an
algorithm. [Writing rules](writing-rules.md) explains the notation.

Among the sources, Rubi is Albert Rich's Rule-based Integrator, and G&R is Gradshteyn and Ryzhik's
table as Rubi cites it. [rubi-rules.tsv](rubi-rules.tsv) takes each of Rubi's rules for two linear
powers, and for a polynomial times two to four, to the rule here that covers it.
)";

constexpr std::size_t label_width = 8;
constexpr std::size_t page_width = 100;

// Long lines break before a spaced operator or after a comma.
void write_line(std::ostream& page, std::string label, std::string_view text) {
  constexpr std::size_t room = page_width - label_width;
  while (!text.empty()) {
    std::size_t end = text.size();
    if (end > room) {
      end = text.rfind(' ', room);
      while (end != std::string_view::npos && end > 0 && text[end - 1] != ',' &&
             std::string_view("+-*/|&").find(text[end + 1]) == std::string_view::npos) {
        end = text.rfind(' ', end - 1);
      }
      end = std::min(end, text.size());
    }
    label.resize(label_width, ' ');
    page << std::exchange(label, "") << text.substr(0, end) << '\n';
    text.remove_prefix(std::min(end + 1, text.size()));
  }
}

std::string escaped(std::string_view prose) {
  std::string text;
  for (const char letter : prose) {
    if (std::string_view("*_<[\\").find(letter) != std::string_view::npos) text += '\\';
    text += letter;
  }
  return text;
}

void write_case(std::ostream& page, const integrator::Rule& rule) {
  for (const integrator::Clause& condition : rule.in_case) write_line(page, "case", condition.text);
  if (rule.gives) write_line(page, "gives", rule.gives->text);
}

void write_rule(std::ostream& page, const integrator::Rule& rule,
                const integrator::RuleStatement& statement) {
  page << "\n### " << rule.name << "\n\n" << escaped(rule.derivation) << "\n\n```text\n";
  write_line(page, rule.form->is_family ? "family" : "form",
             rule.form->text.empty() ? "(a polynomial alone)" : rule.form->text);
  for (const std::string& definition : statement.definitions) write_line(page, "let", definition);
  write_line(page, "valid", statement.valid);
  write_line(page, "when", statement.when);
  write_case(page, rule);
  for (const integrator::Rule* variant : rule.variants) {
    if (variant->form == rule.form) write_case(page, *variant);
  }
  for (const Expr& example : rule.examples) write_line(page, "example", text_of(example));
  write_line(page, "source", rule.source);
  page << "```\n";
}

}  // namespace

std::string catalogue_page() {
  std::ostringstream page;
  page << page_head;
  std::string last_file;
  auto statement = integrator::catalogue().begin();
  for (const integrator::Rule& rule : integrator::RuleSet::built_in().rules()) {
    const std::string file = rule.place.substr(0, rule.place.rfind(':'));
    if (file != std::exchange(last_file, file)) {
      page << "\n## [" << file << "](../integrator/rules/" << file << ")\n";
    }
    write_rule(page, rule, *statement++);
  }
  return page.str();
}

}  // namespace primitiva::checker
