#include "suites/formats/list_suite.h"

#include <algorithm>
#include <array>
#include <cctype>
#include <charconv>
#include <optional>

#include "reports/text.h"
#include "reports/text_file.h"
#include "suites/systems/foreign_text.h"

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
    const bool starts_line = i > 0 && text[i - 1] == '\n' && letter == text[0] && letter != '(';
    if (starts_line && previous != ',' && previous != '[' && previous != '(') break;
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

/// Gives the lines of places in a text, which must be asked for in order.
class LineCounter {
 public:
  explicit LineCounter(std::string_view text) : text_(text) {}

  std::size_t line_at(std::size_t at) {
    for (; counted_ < at; ++counted_) line_ += text_[counted_] == '\n' ? 1 : 0;
    return line_;
  }

 private:
  std::string_view text_;
  std::size_t counted_ = 0;
  std::size_t line_ = 1;
};

/// Overwrites with spaces the comments of all three languages, and Python's docstrings.
std::string without_script_comments(std::string_view source) {
  constexpr auto marks = std::to_array<std::pair<std::string_view, std::string_view>>(
      {{"#", "\n"}, {"/*", "*/"}, {"(*", "*)"}, {R"(""")", R"(""")"}, {"'''", "'''"}});
  std::string text(source);
  for (std::size_t at = 0; at < text.size(); ++at) {
    for (const auto& [open, close] : marks) {
      const std::size_t start = std::string_view(text).substr(at).starts_with(open) ? at : npos;
      if (start == npos) continue;
      const std::size_t found = text.find(close, start + open.size());
      // A comment that never ends stays, to be refused, and so hides no problem in silence.
      if (found == npos && open != "#") continue;
      const std::size_t end = found == npos ? text.size() : found + close.size();
      for (std::size_t i = start; i < end; ++i) text[i] = text[i] == '\n' ? '\n' : ' ';
    }
  }
  return text;
}

bool is_name_letter(char letter) {
  return std::isalnum(static_cast<unsigned char>(letter)) != 0 || letter == '_';
}

/// The length of `name :=`, `name:` or `name =` at the start of the text, or 0.
std::size_t assignment_length(std::string_view text) {
  const auto name =
      static_cast<std::size_t>(std::ranges::find_if_not(text, is_name_letter) - text.begin());
  const std::size_t sign = text.find_first_not_of(" \t", name);
  if (name == 0 || sign == npos || (text[sign] != ':' && text[sign] != '=')) return 0;
  return sign + (text.substr(sign).starts_with(":=") ? 2 : 1);
}

/// Whether the bracket at the start of the text holds problems, as lists or as Python's tuples.
bool opens_outer_list(std::string_view text) {
  const std::string_view inner =
      text.substr(std::min(text.find_first_not_of(" \t\n", 1), text.size()));
  if (!inner.starts_with('('))
    return inner.empty() || inner.starts_with('[') || inner.starts_with(']');
  try {
    return split_bracketed(inner).elements.size() > 1;
  } catch (const Error&) {
    return false;
  }
}

Entry entry_of_script_list(std::vector<std::string_view> elements) {
  if (elements.back().empty()) elements.pop_back();  // Python allows a last comma
  for (std::string_view& element : elements) {
    const bool is_quoted = element.size() > 1 && element.front() == element.back() &&
                           (element.front() == '"' || element.front() == '\'');
    if (is_quoted) element = element.substr(1, element.size() - 2);
  }
  Entry entry = entry_of_list(elements);
  if (entry.variable.find_first_of("0123456789") == 0) {
    throw Error("the variable must be a name, not " + reports::shorten(entry.variable, 40));
  }
  return entry;
}

/// Finds the problems among the statements of a script.
class ScriptScanner {
 public:
  ScriptScanner(std::string_view source, const std::filesystem::path& file)
      : text_(without_script_comments(source)) {
    LineCounter lines(text_);
    for (std::size_t at = 0; (at = text_.find_first_not_of(" \t\n,;:$'\\", at)) != npos;) {
      const std::string_view rest = std::string_view(text_).substr(at);
      std::size_t length = std::min(rest.find('\n'), rest.size());
      try {
        read_next(rest, lines.line_at(at), length);
      } catch (const Error& error) {
        errors.push_back(reports::place(file, lines.line_at(at)) + error.what());
      }
      at += length;
    }
  }

  std::vector<Entry> entries;
  std::vector<std::string> errors;

 private:
  /// Changes `length` if something other than the rest of the line is to be passed.
  void read_next(std::string_view rest, std::size_t line, std::size_t& length) {
    if (rest[0] == ']' || (rest[0] == '[' && opens_outer_list(rest))) {
      depth_ = std::max(depth_ + (rest[0] == '[' ? 1 : -1), 0);
      length = 1;
    } else if (rest[0] == '[' || (rest[0] == '(' && depth_ > 0)) {
      const Bracketed problem = split_bracketed(rest);
      length = problem.length;
      entries.push_back(entry_of_script_list(problem.elements));
      entries.back().line = line;
    } else if (const std::size_t name = depth_ == 0 ? assignment_length(rest) : 0; name > 0) {
      length = name;
    } else if (depth_ > 0 || rest.substr(0, length).find('[') != npos) {
      // Other statements, such as imports, are no concern of ours unless they may hold a problem.
      throw Error("expected [integrand, variable, steps, optimal], but found " +
                  reports::shorten(rest.substr(0, length), 40));
    }
  }

  std::string text_;
  int depth_ = 0;
};

}  // namespace

Entry entry_of_list(const std::vector<std::string_view>& elements) {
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

SuiteText read_list_suite(const std::string& source, const std::filesystem::path& file,
                          Diagnostics& diagnostics) {
  ScriptScanner script(source, file);
  if (script.entries.empty()) {
    if (!script.errors.empty()) throw NotASuite(script.errors.front());
    throw NotASuite(reports::place(file, 1) + "no [integrand, variable, steps, optimal] was found");
  }
  diagnostics.errors.insert(diagnostics.errors.end(), script.errors.begin(), script.errors.end());
  return {.name = "", .entries = std::move(script.entries), .parse = [](std::string_view text) {
            return read_foreign(suite_dialect(), text);
          }};
}

bool holds_bracketed_problem(std::string_view text) {
  return !ScriptScanner(text, "").entries.empty();
}

SuiteText read_rubi_suite(const std::string& source, const std::filesystem::path& file,
                          Diagnostics& diagnostics) {
  std::string text = source;
  const std::optional<std::size_t> open_comment = blank_comments(text);
  blank_outer_list(text);
  LineCounter lines(text);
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
      suite.entries.push_back(entry_of_list(problem.elements));
      suite.entries.back().line = lines.line_at(at);
    } catch (const Error& error) {
      diagnostics.errors.push_back(reports::place(file, lines.line_at(at)) + error.what());
    }
    at = length > 0 ? at + length : next_problem(text, at);
  }
  if (open_comment) {
    diagnostics.errors.push_back(reports::place(file, lines.line_at(*open_comment)) +
                                 "this comment is never closed, and hides the rest of the file");
  }
  return suite;
}

}  // namespace primitiva::suites
