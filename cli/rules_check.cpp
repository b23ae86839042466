#include <algorithm>

#include "checker/catalogue_page.h"
#include "checker/check.h"
#include "checker/rule_folder.h"
#include "cli/commands.h"
#include "reports/text.h"
#include "reports/text_file.h"

namespace primitiva::cli {
namespace {

void require_rules(const integrator::RuleSet& rules, const std::vector<std::string>& wanted) {
  std::vector<std::string_view> names;
  for (const integrator::Rule& rule : rules.rules()) names.emplace_back(rule.name);
  for (const std::string& name : wanted) {
    if (std::ranges::count(names, name) > 0) continue;
    const std::string near = reports::suggestion(name, names);
    throw reports::Error("unknown rule \"" + name + '"' +
                         (near.empty() ? "; see primitiva rules list" : near));
  }
}

std::string counted(int count, const std::string& noun) {
  return std::to_string(count) + ' ' + noun + (count == 1 ? "" : "s");
}

}  // namespace

int rules_check_command(Arguments& arguments) {
  std::vector<std::string> names;
  std::optional<std::string> folder;
  arguments.add("NAME", names, "The rules to check (default: all)");
  arguments.add("--dir DIR", folder, "Read the .rules files there in place of the built-in ones");
  arguments.examples({"rules check", "rules check linear-power --dir integrator/rules"});
  arguments.parse();
  const auto edited = folder ? checker::read_rule_folder(*folder) : nullptr;
  const integrator::RuleSet& rules = edited ? *edited : integrator::RuleSet::built_in();
  require_rules(rules, names);

  int checked = 0;
  int failed = 0;
  checker::Findings total;
  for (const integrator::Rule& rule : rules.rules()) {
    if (!names.empty() && std::ranges::count(names, rule.name) == 0) continue;
    const checker::Findings findings = checker::check_rule(rules, rule);
    for (const std::string& fault : findings.faults) {
      std::cout << rule.place << ": " << rule.name << ": " << fault << '\n' << std::flush;
    }
    ++checked;
    failed += findings.faults.empty() ? 0 : 1;
    total.instances += findings.instances;
    total.rewrites += findings.rewrites;
  }
  std::cout << counted(checked, "rule") << " checked, " << failed << " with faults; "
            << counted(total.instances, "instance") << " of formulas and "
            << counted(total.rewrites, "rewriting") << " by algorithms verified\n";
  return failed == 0 ? exit_success : exit_failure;
}

int rules_catalogue_command(Arguments& arguments) {
  std::optional<std::string> out;
  arguments.add("--out DIR", out, "Write an index and a page for each family, and print nothing");
  arguments.examples({"rules catalogue > rules.md", "rules catalogue --out docs"});
  arguments.parse();
  if (!out) {
    std::cout << checker::catalogue_page();
    return exit_success;
  }
  for (const auto& [name, text] : checker::catalogue_pages()) {
    reports::write_atomically(std::filesystem::path(*out) / name, text);
  }
  return exit_success;
}

}  // namespace primitiva::cli
