#include "suites/formats/text_suite.h"

#include <algorithm>
#include <cctype>
#include <set>

#include "suites/formats/lines.h"
#include "syntax/functions.h"
#include "syntax/reader.h"

namespace primitiva::suites {
namespace {

using reports::Error;
using reports::trim;

bool is_letter(char letter) { return std::isalpha(static_cast<unsigned char>(letter)) != 0; }

/// A `#` that is followed by a space, since Wolfram's slots are written `#` and `#1`.
std::size_t comment_start(std::string_view line) {
  if (line.starts_with('#') || line.starts_with("//")) return 0;
  const std::size_t mark = line.find(" # ");
  const bool has_slots = line.find('&') != std::string_view::npos;
  return mark == std::string_view::npos || has_slots ? line.size() : mark;
}

/// Words side by side would read as a product of parameters.
bool is_prose(std::string_view line, const syntax::Expr& formula) {
  const auto is_word = [](const std::string& name) {
    return name.size() > 2 && std::ranges::all_of(name, is_letter) &&
           !syntax::is_greek_name(name) && syntax::find_constant(name) == nullptr;
  };
  return line.find_first_of("*/^+([") == std::string_view::npos &&
         std::ranges::any_of(syntax::symbol_names(formula), is_word);
}

/// `1. x^2` and `2) x^3` would read as a product, or not at all.
bool is_numbered(std::string_view line) {
  const std::size_t end = line.find_first_not_of("0123456789");
  if (end == 0 || end == std::string_view::npos) return false;
  return line.substr(end).starts_with(". ") || line[end] == ')' || line[end] == '\t';
}

/// Whether the text needs none of the liberties that typed input has.
bool reads_plainly_as(std::string_view text, const syntax::Expr& formula) {
  try {
    return syntax::parse(text) == formula;
  } catch (const syntax::Error&) {
    return false;
  }
}

Entry read_line(const Line& line, std::vector<std::string>& notes) {
  const std::size_t comment = comment_start(line.text);
  const std::string_view formula = trim(line.text.substr(0, comment));
  if (is_numbered(formula)) throw Error("the line starts with a number of its own; leave that out");
  if (formula.find('\t') != std::string_view::npos) {
    throw Error("the line has several columns; put a header with the column \"integrand\" above");
  }
  const syntax::TypedInput input = syntax::read_integral(formula);
  if (is_prose(formula, input.expr)) throw Error("this is no formula; start a comment with #");
  notes = input.notes;
  Entry entry;
  entry.line = line.number;
  entry.integrand = reads_plainly_as(formula, input.expr) ? formula : syntax::print(input.expr);
  entry.variable = input.variable.value().name();
  if (!input.limits.empty()) {
    entry.range = {syntax::print(input.limits[0]), syntax::print(input.limits[1]), {}};
  }
  for (const syntax::Expr& assumption : input.assumptions) {
    if (!entry.range) throw Error("assumptions are read only for a definite integral");
    entry.range->assumptions.push_back(syntax::print(assumption));
  }
  if (comment < line.text.size()) entry.note = trim(line.text.substr(comment + 2));
  return entry;
}

}  // namespace

SuiteText read_text_suite(const std::string& text, const std::filesystem::path& file,
                          Diagnostics& diagnostics) {
  SuiteText suite;
  std::size_t refused = 0;
  std::set<std::string> hints;
  for (const Line& line : filled_lines(text)) {
    if (comment_start(line.text) == 0) continue;
    const std::string place = reports::place(file, line.number);
    std::vector<std::string> notes;
    try {
      suite.entries.push_back(read_line(line, notes));
    } catch (const std::runtime_error& error) {
      diagnostics.errors.push_back(place + error.what());
      ++refused;
    }
    // Such as that e^x has a parameter e. Once for a file is enough.
    for (const std::string& note : notes) {
      if (note.starts_with("hint: ") && hints.insert(note).second)
        diagnostics.notices.push_back(place + note);
    }
  }
  suite.is_doubtful = refused > suite.entries.size();
  return suite;
}

}  // namespace primitiva::suites
