#include "suites/suite.h"

#include <primitiva/expr.h>

#include <algorithm>
#include <cstdint>
#include <iomanip>
#include <map>
#include <set>
#include <sstream>

#include "reports/text.h"
#include "reports/text_file.h"
#include "suites/grade.h"
#include "suites/json_suite.h"
#include "suites/rubi_suite.h"
#include "syntax/functions.h"

namespace primitiva::suites {
namespace {

namespace fs = std::filesystem;
using reports::Error;
using reports::Problem;

std::string extension(const fs::path& file) {
  return reports::lower_case(file.extension().string());
}

void add_files_below(const fs::path& folder, std::vector<fs::path>& files) {
  std::set<fs::path> found;
  for (fs::recursive_directory_iterator entry(folder), end; entry != end; ++entry) {
    const fs::path& path = entry->path();
    if (path.filename().string().starts_with('.')) {
      entry.disable_recursion_pending();
    } else if (!entry->is_directory() && (extension(path) == ".json" || extension(path) == ".m")) {
      found.insert(path);
    }
  }
  if (found.empty()) throw Error(folder.string() + ": the folder holds no .json or .m file");
  files.insert(files.end(), found.begin(), found.end());
}

std::vector<fs::path> suite_files(const std::vector<fs::path>& paths) {
  std::vector<fs::path> files;
  for (const fs::path& path : paths) {
    if (!fs::exists(path)) throw Error(path.string() + ": no such file or folder");
    if (fs::is_directory(path)) {
      add_files_below(path, files);
    } else {
      files.push_back(path);
    }
  }
  std::set<fs::path> seen;
  std::erase_if(files, [&](const fs::path& file) {
    return !seen.insert(fs::absolute(file).lexically_normal()).second;
  });
  return files;
}

bool is_json(const fs::path& file, std::string_view text) {
  if (extension(file) == ".json" || extension(file) == ".m") return extension(file) == ".json";
  text = reports::trim(text);
  return text.starts_with('{') && reports::trim(text.substr(1)).starts_with('"');
}

syntax::Expr parse_part(const std::string& text, const std::string& part) {
  try {
    return syntax::parse(text);
  } catch (const syntax::Error& error) {
    throw Error("in the " + part + ": " + error.what());
  }
}

reports::Reference checked_reference(reports::Reference reference) {
  reports::Reference none;
  none.no_closed_form = reference.no_closed_form;
  if (reference.antiderivative.empty()) return none;
  const syntax::Expr tree = parse_part(reference.antiderivative, "reference");
  none.no_closed_form = holds_integral(tree);
  if (none.no_closed_form) return none;
  reference.antiderivative = syntax::print(tree);
  reference.leaf_size = syntax::leaf_size(tree);
  if (!reference.alternative.empty()) {
    reference.alternative = syntax::print(parse_part(reference.alternative, "second reference"));
  }
  return reference;
}

Problem checked_problem(const Entry& entry) {
  const syntax::Expr integrand = parse_part(entry.integrand, "integrand");
  const syntax::Expr variable = parse_part(entry.variable, "variable");
  if (variable.kind() != syntax::Kind::symbol || syntax::is_constant_name(variable.name())) {
    throw Error("the variable must be a name, not " + reports::shorten(entry.variable, 40));
  }
  Problem problem;
  problem.integrand = syntax::print(integrand);
  problem.variable = syntax::print(variable);
  problem.integrand_leaf_size = syntax::leaf_size(integrand);
  problem.reference = checked_reference(entry.reference);
  return problem;
}

/// From the text as written, and not as printed, so that no change to the printer moves an id.
std::string derived_name(const Entry& entry) {
  std::string text = entry.integrand + "," + entry.variable;
  std::erase_if(text,
                [](char letter) { return letter == ' ' || letter == '\t' || letter == '\n'; });
  return stable_hash(text).substr(0, 10);
}

class Loader {
 public:
  explicit Loader(Diagnostics& diagnostics) : diagnostics_(diagnostics) {}

  void add_file(const fs::path& file) {
    const std::size_t errors_before = diagnostics_.errors.size();
    const std::string text =
        reports::decode_text(reports::read_bytes(file), file, diagnostics_.notices);
    const SuiteText suite = is_json(file, text) ? read_json_suite(text, file, diagnostics_)
                                                : read_rubi_suite(text, file, diagnostics_);
    if (suite.entries.empty() && diagnostics_.errors.size() == errors_before) {
      const std::string what = reports::place(file, 1) + "the suite is empty: it holds no problem";
      if (is_json(file, text)) throw Error(what);
      // Some of Rubi's files hold only headings.
      diagnostics_.notices.push_back(what);
    }
    const std::string name =
        reports::printable(suite.name.empty() ? file.stem().string() : suite.name);
    for (const Entry& entry : suite.entries) {
      const std::string place = reports::place(file, entry.line);
      try {
        Problem problem = checked_problem(entry);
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
  for (const fs::path& file : suite_files(paths)) {
    try {
      loader.add_file(file);
    } catch (const Error& error) {
      diagnostics.errors.emplace_back(error.what());
    }
  }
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
