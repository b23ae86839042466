#include "checker/catalogue_page.h"

#include <algorithm>
#include <filesystem>
#include <sstream>

#include "checker/trees.h"
#include "integrator/catalogue.h"
#include "integrator/engine/language/rule_set.h"

namespace primitiva::checker {
namespace {

constexpr std::string_view page_head = R"(# The rules

`primitiva rules catalogue --out docs` writes the catalogue from `integrator/rules/`; do not edit it.

Each `gives` is an antiderivative of its `form` wherever `valid` holds, and is used where `when`
holds too. A rule without `gives` runs an algorithm. [Writing rules](writing-rules.md) explains the
notation. Files, and the rules in each, stand in the order in which they are tried.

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

/// The rules of one file, such as periodic/charts.rules.
struct Section {
  std::string file;
  std::string text;

  [[nodiscard]] std::string family() const { return file.substr(0, file.find('/')); }
  [[nodiscard]] std::string under_heading(const std::string& root) const {
    return "\n## [" + file + "](" + root + "integrator/rules/" + file + ")\n" + text;
  }
  /// What GitHub makes of the heading.
  [[nodiscard]] std::string anchor() const {
    std::string name = file;
    std::erase_if(name, [](char letter) { return letter == '/' || letter == '.'; });
    return name;
  }
};

std::vector<Section> sections() {
  std::vector<Section> all;
  auto statement = integrator::catalogue().begin();
  for (const integrator::Rule& rule : integrator::RuleSet::built_in().rules()) {
    const std::string file = rule.place.substr(0, rule.place.rfind(':'));
    if (all.empty() || all.back().file != file) all.push_back({file, ""});
    std::ostringstream text;
    write_rule(text, rule, *statement++);
    all.back().text += text.str();
  }
  return all;
}

}  // namespace

std::string catalogue_page() {
  std::string page(page_head);
  for (const Section& section : sections()) page += section.under_heading("../");
  return page;
}

std::map<std::string, std::string> catalogue_pages() {
  std::map<std::string, std::string> pages;
  std::map<std::string, std::string> rows;
  int place = 0;
  for (const Section& section : sections()) {
    const std::string family = section.family();
    const std::string name = "rules/" + family + ".md";
    const std::string head =
        "# The " + family + " rules\n\nA generated page of [the catalogue](../rules.md).\n";
    pages.try_emplace(name, head).first->second += section.under_heading("../../");
    std::string& row = rows[family];
    row += row.empty() ? "| [" + family + "](" + name + ") | " : ", ";
    row += std::to_string(++place) + " [" + std::filesystem::path(section.file).stem().string() +
           "](" + name + "#" + section.anchor() + ")";
  }
  std::string& index = pages["rules.md"] = page_head;
  index += "\n| Family | Its files, each with its place in that order |\n|---|---|\n";
  for (const auto& [family, row] : rows) index += row + " |\n";
  return pages;
}

}  // namespace primitiva::checker
