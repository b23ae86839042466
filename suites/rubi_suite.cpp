#include "suites/rubi_suite.h"

#include <algorithm>
#include <charconv>
#include <optional>

#include "reports/text.h"
#include "reports/text_file.h"

namespace primitiva::suites {
namespace {

using reports::Error;
using reports::trim;

constexpr std::size_t npos = std::string_view::npos;
constexpr double wolfram_version = 11;

/// Overwrites comments with spaces, keeping the lines. Gives the start of one that never ends.
std::optional<std::size_t> blank_comments(std::string& text) {
  std::size_t depth = 0;
  std::size_t start = 0;
  for (std::size_t i = 0; i < text.size(); ++i) {
    const std::string_view pair = std::string_view(text).substr(i, 2);
    if (pair == "(*" || (pair == "*)" && depth > 0)) {
      if (depth == 0) start = i;
      depth = pair == "(*" ? depth + 1 : depth - 1;
      text[i] = ' ';
      text[++i] = ' ';
    } else if (depth > 0 && text[i] != '\n') {
      text[i] = ' ';
    }
  }
  return depth > 0 ? std::optional(start) : std::nullopt;
}

struct Bracketed {
  std::vector<std::string_view> elements;
  /// With both brackets.
  std::size_t length = 0;
};

/// The comma-separated elements within the bracket that `text` starts with.
Bracketed split_bracketed(std::string_view text) {
  constexpr std::string_view openers = "([{";
  constexpr std::string_view closers = ")]}";
  Bracketed result;
  std::string expected;
  std::size_t start = 1;
  char previous = ' ';
  for (std::size_t i = 0; i < text.size(); ++i) {
    const char letter = text[i];
    // A list within a problem follows a comma or a bracket; this is the next problem.
    if (letter == '{' && i > 0 && text[i - 1] == '\n' && previous != ',' && previous != '[') break;
    if (const std::size_t kind = openers.find(letter); kind != npos) {
      expected += closers[kind];
    } else if (closers.find(letter) != npos) {
      if (letter != expected.back()) {
        throw Error(std::string("expected '") + expected.back() + "' before '" + letter + "'");
      }
      expected.pop_back();
    }
    if (expected.empty() || (letter == ',' && expected.size() == 1)) {
      result.elements.push_back(trim(text.substr(start, i - start)));
      result.length = start = i + 1;
      if (expected.empty()) return result;
    }
    if (letter > ' ') previous = letter;
  }
  throw Error(std::string("the problem lacks its closing '") + expected.back() + "'");
}

/// `test` is what follows `$VersionNumber`.
bool holds_for_version(std::string_view test) {
  test = trim(test);
  const std::string_view relation = test.substr(0, test.find_first_not_of("<>=!"));
  const std::string_view digits = trim(test.substr(relation.size()));
  double bound = 0;
  const auto [end, failure] = std::from_chars(digits.begin(), digits.end(), bound);
  if (failure == std::errc() && end == digits.end()) {
    if (relation == "<") return wolfram_version < bound;
    if (relation == "<=") return wolfram_version <= bound;
    if (relation == ">") return wolfram_version > bound;
    if (relation == ">=") return wolfram_version >= bound;
    if (relation == "==" || relation == "!=")
      return (wolfram_version == bound) == (relation == "==");
  }
  throw Error("cannot decide $VersionNumber" + reports::shorten(test, 40));
}

/// Joins continued lines, and replaces each `If[$VersionNumber..., A, B]` with its branch.
std::string resolve(std::string_view element) {
  constexpr std::string_view version = "$VersionNumber";
  constexpr int test_limit = 100;
  std::string text(element);
  for (std::size_t at = 0; (at = text.find("\\\n", at)) != npos;) text.erase(at, 2);
  std::ranges::replace(text, '\n', ' ');
  for (int tests = 0; text.find(version) != npos; ++tests) {
    const std::size_t start = text.rfind("If[", text.find(version));
    if (start == npos || tests == test_limit) throw Error("cannot decide a test of $VersionNumber");
    const Bracketed test = split_bracketed(std::string_view(text).substr(start + 2));
    if (test.elements.size() != 3 || !test.elements[0].starts_with(version)) {
      throw Error("expected If[$VersionNumber>=N, A, B]");
    }
    const bool holds = holds_for_version(test.elements[0].substr(version.size()));
    const std::string branch(test.elements[holds ? 1 : 2]);
    const bool whole = test.length + 2 == text.size();
    text.replace(start, test.length + 2, whole ? branch : "(" + branch + ")");
  }
  return text;
}

Entry read_entry(const std::vector<std::string_view>& elements) {
  if (elements.size() != 4 && elements.size() != 5) {
    throw Error("expected {integrand, variable, steps, optimal}, but found " +
                std::to_string(elements.size()) + " elements");
  }
  const std::string steps_text = resolve(elements[2]);
  const std::string_view digits = steps_text;
  int steps = 0;
  const auto [end, failure] = std::from_chars(digits.begin(), digits.end(), steps);
  if (failure != std::errc() || end != digits.end()) {
    throw Error("the steps must be a whole number, not " + reports::shorten(digits, 40));
  }
  if (elements[3].empty()) throw Error("the optimal form is empty");
  Entry entry;
  entry.integrand = resolve(elements[0]);
  entry.variable = resolve(elements[1]);
  const std::string optimal = resolve(elements[3]);
  if (steps >= 0 || optimal != "0") {
    entry.reference.antiderivative = optimal;
    if (elements.size() == 5) entry.reference.alternative = resolve(elements[4]);
  }
  return entry;
}

/// Older releases of the suite put all problems in one list.
void blank_outer_list(std::string& text) {
  const std::string_view body = trim(text);
  if (body.starts_with('{') && body.ends_with('}') && trim(body.substr(1)).starts_with('{')) {
    text[text.find('{')] = ' ';
    text[text.rfind('}')] = ' ';
  }
}

/// The next line that starts with a brace.
std::size_t next_problem(std::string_view text, std::size_t at) {
  while ((at = text.find('\n', at)) != npos) {
    at = text.find_first_not_of(" \t\n", at);
    if (at != npos && text[at] == '{') return at;
  }
  return text.size();
}

}  // namespace

SuiteText read_rubi_suite(std::string text, const std::filesystem::path& file,
                          Diagnostics& diagnostics) {
  const std::optional<std::size_t> open_comment = blank_comments(text);
  blank_outer_list(text);
  std::size_t line = 1;
  std::size_t counted = 0;
  const auto line_at = [&](std::size_t at) {
    for (; counted < at; ++counted) line += text[counted] == '\n' ? 1 : 0;
    return line;
  };
  SuiteText suite;
  for (std::size_t at = 0; (at = text.find_first_not_of(" \t\n,;", at)) != npos;) {
    const std::string_view rest = std::string_view(text).substr(at);
    std::size_t length = 0;
    try {
      if (rest[0] != '{') {
        throw Error("expected a problem in braces, but found " +
                    reports::shorten(rest.substr(0, rest.find('\n')), 40));
      }
      const Bracketed problem = split_bracketed(rest);
      length = problem.length;
      suite.entries.push_back(read_entry(problem.elements));
      suite.entries.back().line = line_at(at);
    } catch (const Error& error) {
      diagnostics.errors.push_back(reports::place(file, line_at(at)) + error.what());
    }
    at = length > 0 ? at + length : next_problem(text, at);
  }
  if (open_comment) {
    diagnostics.errors.push_back(reports::place(file, line_at(*open_comment)) +
                                 "this comment is never closed, and hides the rest of the file");
  }
  return suite;
}

}  // namespace primitiva::suites
