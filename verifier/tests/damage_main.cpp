// Damages the references of suites at random, and fails if the verifier passes any of them.
#include <primitiva/verify.h>

#include <exception>
#include <iomanip>
#include <iostream>

#include "suites/suite.h"
#include "verifier/tests/damage.h"

namespace {

using namespace primitiva;
using verifier::damage::Reference;

constexpr int missing_suite = 77;  // CTest reports this status as a skip.

std::vector<Reference> closed_forms(const std::vector<std::filesystem::path>& paths) {
  suites::Diagnostics diagnostics;
  std::vector<Reference> references;
  for (const reports::Problem& problem : suites::load_problems(paths, diagnostics)) {
    if (!problem.range && !problem.reference.no_closed_form &&
        !problem.reference.antiderivative.empty()) {
      references.push_back({syntax::parse(problem.integrand),
                            syntax::parse(problem.reference.antiderivative),
                            syntax::parse(problem.variable)});
    }
  }
  for (const std::string& error : diagnostics.errors) {
    std::cerr << error << '\n';
  }
  return references;
}

void print(const verifier::damage::Tally& tally) {
  std::cout << std::setw(14) << "";
  for (std::size_t verdict = 0; verdict < tally.verdicts[0].size(); ++verdict) {
    std::cout << std::setw(10) << name(static_cast<verifier::Verdict>(verdict));
  }
  for (std::size_t kind = 0; kind < tally.verdicts.size(); ++kind) {
    std::cout << '\n' << std::setw(14) << verifier::damage::kinds.at(kind);
    for (const std::size_t count : tally.verdicts.at(kind)) {
      std::cout << std::setw(10) << count;
    }
  }
  std::cout << "\nLeft out, since only the constant changed: " << tally.harmless << '\n';
  for (const std::string& escape : tally.escapes) {
    std::cout << "Verified, though damaged:\t" << escape << '\n';
  }
}

}  // namespace

int main(int argc, char** argv) {
  if (argc < 4) {
    std::cerr << "usage: damage_references COUNT SEED SUITE...\n";
    return 2;
  }
  try {
    const std::vector<std::filesystem::path> paths(argv + 3, argv + argc);
    for (const std::filesystem::path& path : paths) {
      if (!exists(path)) {
        std::cerr << path.string() << " does not exist\n";
        return missing_suite;
      }
    }
    const verifier::damage::Tally tally =
        verifier::damage::run(closed_forms(paths), std::stoul(argv[1]), std::stoull(argv[2]));
    print(tally);
    return tally.escapes.empty() ? 0 : 1;
  } catch (const std::exception& error) {
    std::cerr << "damage_references: " << error.what() << '\n';
    return 2;
  }
}
