#include "suites/suite.h"

#include <primitiva/expr.h>

#include <algorithm>
#include <cstdint>
#include <iomanip>
#include <map>
#include <set>
#include <sstream>
#include <utility>

#include "definite/claim.h"
#include "definite/input.h"
#include "reports/text.h"
#include "reports/text_file.h"
#include "suites/formats/detection.h"
#include "suites/formats/json_suite.h"
#include "suites/grade.h"
#include "syntax/functions.h"

namespace primitiva::suites {
namespace {

namespace fs = std::filesystem;
using reports::Error;
using reports::Problem;

// More names than this would bury the summary.
constexpr std::size_t most_files_named = 20;

struct SuiteFile {
  fs::path path;
  /// Found in a folder, and not named by the user.
  bool is_found = false;
};

std::string passed_over(const fs::path& folder, std::vector<std::string> names) {
  if (names.size() > most_files_named) {
    const std::size_t more = names.size() - most_files_named;
    names.resize(most_files_named);
    names.push_back("and " + std::to_string(more) + " more");
  }
  return reports::printable(
      folder.string() + ": passed over, as not named like suites: " + reports::join(names, ", "));
}

void add_files_below(const fs::path& folder, std::vector<SuiteFile>& files,
                     Diagnostics& diagnostics) {
  std::set<fs::path> found;
  for (fs::recursive_directory_iterator entry(folder), end; entry != end; ++entry) {
    if (entry->path().filename().string().starts_with('.')) {
      entry.disable_recursion_pending();
    } else if (!entry->is_directory()) {
      found.insert(entry->path());
    }
  }
  std::vector<std::string> others;
  for (const fs::path& path : found) {
    if (is_named_like_suite(path)) {
      files.push_back({path, true});
    } else {
      others.push_back(path.lexically_relative(folder).string());
    }
  }
  if (others.size() == found.size()) {
    const std::string only = others.empty() ? "" : passed_over(folder, others) + "\n  ";
    throw Error(only + folder.string() + ": the folder holds no suite\n  " +
                std::string(accepted_formats));
  }
  if (!others.empty()) diagnostics.notices.push_back(passed_over(folder, std::move(others)));
}

std::vector<SuiteFile> suite_files(const std::vector<fs::path>& paths, Diagnostics& diagnostics) {
  std::vector<SuiteFile> files;
  for (const fs::path& path : paths) {
    if (!fs::exists(path)) throw Error(path.string() + ": no such file or folder");
    if (fs::is_directory(path)) {
      add_files_below(path, files, diagnostics);
    } else {
      files.push_back({path, false});
    }
  }
  std::set<fs::path> seen;
  std::erase_if(files, [&](const SuiteFile& file) {
    return !seen.insert(fs::absolute(file.path).lexically_normal()).second;
  });
  return files;
}

syntax::Expr parse_part(const SuiteText& suite, const std::string& text, const std::string& part) {
  try {
    return suite.parse(text);
  } catch (const syntax::Error& error) {
    throw Error("in the " + part + ": " + error.what());
  }
}

reports::Reference checked_reference(const SuiteText& suite, reports::Reference reference) {
  reports::Reference none;
  none.no_closed_form = reference.no_closed_form;
  if (reference.antiderivative.empty()) return none;
  const syntax::Expr tree = parse_part(suite, reference.antiderivative, "reference");
  none.no_closed_form = holds_integral(tree);
  if (none.no_closed_form) return none;
  reference.antiderivative = syntax::print(tree);
  reference.leaf_size = syntax::leaf_size(tree);
  if (!reference.alternative.empty()) {
    reference.alternative =
        syntax::print(parse_part(suite, reference.alternative, "second reference"));
  }
  return reference;
}

reports::Range checked_range(const SuiteText& suite, const reports::Range& range,
                             const syntax::Expr& variable) {
  const auto limit = [&](const std::string& text, const std::string& part) {
    return syntax::print(definite::checked_limit(parse_part(suite, text, part), variable));
  };
  try {
    reports::Range checked{
        limit(range.lower, "lower limit"), limit(range.upper, "upper limit"), {}};
    std::vector<syntax::Expr> assumptions;
    for (const std::string& text : range.assumptions) {
      assumptions.push_back(parse_part(suite, text, "assumption"));
      checked.assumptions.push_back(syntax::print(assumptions.back()));
    }
    definite::facts_about_parameters(assumptions, variable);
    return checked;
  } catch (const syntax::Error& error) {
    throw Error(error.what());
  }
}

/// Decimal text stays as it is, and an infinite value says that the integral diverges.
reports::Reference checked_value(const SuiteText& suite, reports::Reference reference,
                                 const syntax::Expr& variable) {
  if (reference.antiderivative.empty()) return checked_reference(suite, reference);
  const std::string& text = reference.antiderivative;
  const syntax::Expr value = parse_part(suite, text, "reference");
  if (value.kind() == syntax::Kind::number && text.find('.') != std::string::npos &&
      text.find_first_not_of("+-.0123456789eE") == std::string::npos) {
    reference.decimal = std::exchange(reference.antiderivative, "");
    reference.alternative.clear();
    return reference;
  }
  if (contains(value, variable) && !holds_integral(value)) {
    throw Error("the value of a definite integral cannot hold its variable");
  }
  if (value == definite::infinity() || value == -definite::infinity()) {
    reference.antiderivative = definite::divergence().name();
  }
  return checked_reference(suite, reference);
}

Problem checked_problem(const SuiteText& suite, const Entry& entry) {
  const syntax::Expr integrand = parse_part(suite, entry.integrand, "integrand");
  const syntax::Expr variable = parse_part(suite, entry.variable, "variable");
  if (variable.kind() != syntax::Kind::symbol || syntax::is_constant_name(variable.name())) {
    throw Error("the variable must be a name, not " + reports::shorten(entry.variable, 40));
  }
  Problem problem;
  problem.integrand = syntax::print(integrand);
  problem.variable = syntax::print(variable);
  problem.integrand_leaf_size = syntax::leaf_size(integrand);
  if (entry.range) problem.range = checked_range(suite, *entry.range, variable);
  problem.reference = entry.range ? checked_value(suite, entry.reference, variable)
                                  : checked_reference(suite, entry.reference);
  return problem;
}

/// From the text as written, and not as printed, so that no change to the printer moves an id.
std::string derived_name(const Entry& entry) {
  std::string text = entry.integrand + "," + entry.variable;
  if (const auto& range = entry.range) {
    text += "," + range->lower + "," + range->upper + "," + reports::join(range->assumptions, ",");
  }
  std::erase_if(text,
                [](char letter) { return letter == ' ' || letter == '\t' || letter == '\n'; });
  return stable_hash(text).substr(0, 10);
}

class Loader {
 public:
  explicit Loader(Diagnostics& diagnostics) : diagnostics_(diagnostics) {}

  void add_file(const fs::path& file, bool is_found) {
    const std::size_t errors_before = diagnostics_.errors.size();
    const std::string bytes = reports::read_bytes(file);
    if (bytes.starts_with("PK\3\4") || bytes.starts_with("\xD0\xCF\x11\xE0")) {
      throw NotASuite(reports::place(file, 1) +
                      "this is a workbook or an archive; save a sheet as CSV");
    }
    const std::string text = reports::decode_text(bytes, file, diagnostics_.notices);
    const SuiteText suite = read_suite(text, file, diagnostics_);
    if (is_found && suite.is_doubtful) {
      const std::string first = diagnostics_.errors.at(errors_before);
      diagnostics_.errors.resize(errors_before);
      throw NotASuite(first);
    }
    if (suite.entries.empty() && diagnostics_.errors.size() == errors_before) {
      const std::string what = reports::place(file, 1) + "the suite is empty: it holds no problem";
      if (looks_like_json(text)) throw Error(what);
      // Some of Rubi's files hold only headings.
      diagnostics_.notices.push_back(what);
    }
    const std::string name =
        reports::printable(suite.name.empty() ? file.stem().string() : suite.name);
    for (const Entry& entry : suite.entries) {
      const std::string place = reports::place(file, entry.line);
      try {
        Problem problem = checked_problem(suite, entry);
        problem.suite = name;
        problem.listing = {.file = reports::printable(file.string()),
                           .line = entry.line,
                           .number = static_cast<std::size_t>(&entry - suite.entries.data()) + 1,
                           .note = entry.note};
        problem.id = claim_id(name, entry, place);
        problems_.push_back(std::move(problem));
      } catch (const Error& error) {
        diagnostics_.errors.push_back(place + error.what());
      }
    }
  }

  std::vector<Problem> take_problems() { return std::move(problems_); }

 private:
  /// An integrand may stand twice in a suite; a written id may not.
  std::string claim_id(const std::string& suite, const Entry& entry, const std::string& place) {
    std::string id = suite + "/" + (entry.id.empty() ? derived_name(entry) : entry.id);
    if (entry.id.empty()) {
      if (const int count = ++repeats_[id]; count > 1) id += "-" + std::to_string(count);
    }
    const auto [first, is_new] = places_.emplace(id, place.substr(0, place.size() - 2));
    if (!is_new) throw Error("duplicate id \"" + id + "\", first used at " + first->second);
    return id;
  }

  Diagnostics& diagnostics_;
  std::vector<Problem> problems_;
  std::map<std::string, int> repeats_;
  std::map<std::string, std::string> places_;
};

}  // namespace

std::vector<Problem> load_problems(const std::vector<fs::path>& paths, Diagnostics& diagnostics) {
  Loader loader(diagnostics);
  for (const SuiteFile& file : suite_files(paths, diagnostics)) {
    try {
      loader.add_file(file.path, file.is_found);
    } catch (const NotASuite& error) {
      if (file.is_found) {
        diagnostics.notices.push_back("passed over, as no suite: " + std::string(error.what()));
      } else {
        diagnostics.errors.emplace_back(error.what());
      }
    } catch (const Error& error) {
      diagnostics.errors.emplace_back(error.what());
    }
  }
  if (!diagnostics.errors.empty())
    diagnostics.errors.back().append("\n  ").append(accepted_formats);
  return loader.take_problems();
}

std::string stable_hash(std::string_view text) {
  // FNV-1a, then SplitMix64's finish so that the leading digits depend on the last letters.
  std::uint64_t hash = 0xCBF29CE484222325U;
  for (const char letter : text)
    hash = (hash ^ static_cast<unsigned char>(letter)) * 0x100000001B3U;
  hash = (hash ^ (hash >> 30U)) * 0xBF58476D1CE4E5B9U;
  hash = (hash ^ (hash >> 27U)) * 0x94D049BB133111EBU;
  std::ostringstream digits;
  digits << std::hex << std::setw(16) << std::setfill('0') << (hash ^ (hash >> 31U));
  return digits.str();
}

}  // namespace primitiva::suites
