#include "suites/formats/table_suite.h"

#include <algorithm>
#include <optional>

#include "reports/text.h"
#include "suites/formats/records.h"

namespace primitiva::suites {
namespace {

using reports::Error;
using reports::Json;
using reports::trim;

// Room for a title and a few remarks above the header.
constexpr int most_rows_above_header = 20;

struct Row {
  std::size_t line = 0;
  std::vector<std::string> cells;
  bool has_open_quote = false;
};

/// Splits text into rows by RFC 4180, with any separator.
class RowReader {
 public:
  RowReader(std::string_view text, char separator) : rest_(text), separator_(separator) {}

  std::optional<Row> next() {
    if (rest_.empty()) return std::nullopt;
    Row row{.line = line_, .cells = {}};
    do {
      while (rest_.starts_with(' ')) take();
      std::string cell = rest_.starts_with('"') ? quoted_part(row) : "";
      while (!rest_.empty() && rest_[0] != separator_ && rest_[0] != '\n') cell += take();
      row.cells.push_back(cleaned(std::move(cell)));
    } while (!rest_.empty() && take() == separator_);
    while (!row.cells.empty() && row.cells.back().empty()) row.cells.pop_back();
    return row;
  }

 private:
  char take() {
    const char letter = rest_[0];
    rest_.remove_prefix(1);
    if (letter == '\n') ++line_;
    return letter;
  }

  std::string quoted_part(Row& row) {
    std::string text;
    take();
    while (!rest_.empty()) {
      const char letter = take();
      if (letter == '"' && !rest_.starts_with('"')) return text;
      text += letter == '"' ? take() : letter;
    }
    row.has_open_quote = true;
    return text;
  }

  /// Without the marks that keep a spreadsheet from computing a cell: `'-x` and `="-x"`.
  static std::string cleaned(std::string cell) {
    constexpr std::string_view no_break_space = "\u00A0";
    for (std::size_t at = 0; (at = cell.find(no_break_space, at)) != std::string::npos;) {
      cell.replace(at, no_break_space.size(), " ");
    }
    std::string_view text = trim(cell);
    if (text.size() > 2 && text.starts_with("=\"") && text.ends_with('"')) {
      text = text.substr(2, text.size() - 3);
    }
    if (text.starts_with('\'')) text.remove_prefix(1);
    return std::string(text);
  }

  std::string_view rest_;
  char separator_;
  std::size_t line_ = 1;
};

bool is_comment(const Row& row) { return !row.cells.empty() && row.cells[0].starts_with("# "); }

struct Header {
  Row row;
  /// Stands at the row after the header.
  RowReader body;
};

/// Of the rows that name the integrand, the one with the most known columns: a title may be the
/// word "Problems", but not much more.
std::optional<Header> find_header(std::string_view text) {
  std::optional<Header> best;
  std::ptrdiff_t most_known = 0;
  // A table of one column has no separator, so the commas of its formulas need no quotation marks.
  for (const char separator : {'\0', ',', ';', '\t', '|'}) {
    RowReader reader(text, separator);
    for (int count = 0; count <= most_rows_above_header; ++count) {
      const std::optional<Row> row = reader.next();
      if (!row) break;
      const auto known = std::ranges::count_if(
          row->cells, [](const std::string& cell) { return !field_named(cell).empty(); });
      if (known <= most_known || std::ranges::count(row->cells, "integrand", field_named) == 0) {
        continue;
      }
      if (known == 1 && is_comment(*row)) continue;
      most_known = known;
      best.emplace(Header{*row, reader});
    }
  }
  return best;
}

/// A spreadsheet takes `1/2` for a date, and `-x` for a formula that it cannot compute.
void check_undamaged(const std::string& cell) {
  constexpr std::string_view months = " jan feb mar apr may jun jul aug sep oct nov dec ";
  const std::size_t dash = cell.find('-');
  const auto is_month = [&](const std::string& word) {
    return word.size() == 3 &&
           months.find(" " + reports::lower_case(word) + " ") != std::string::npos;
  };
  const bool is_date = dash != std::string::npos &&
                       (is_month(cell.substr(0, dash)) || is_month(cell.substr(dash + 1)));
  if (is_date || cell.starts_with('#')) {
    throw Error("the spreadsheet has turned a formula into " + reports::shorten(cell, 40) +
                "; format the column as text, and type it again");
  }
}

reports::JsonItem as_record(const Row& header, const Row& row) {
  if (row.has_open_quote) throw Error("this quotation mark is never closed, and hides the rest");
  if (row.cells.size() > header.cells.size()) {
    throw Error("the row has " + std::to_string(row.cells.size()) + " cells and the header " +
                std::to_string(header.cells.size()) +
                "; put a formula with commas in quotation marks");
  }
  reports::JsonItem record{Json::object(), row.line, ""};
  for (std::size_t i = 0; i < row.cells.size(); ++i) {
    if (row.cells[i].empty()) continue;
    const std::string_view field = field_named(header.cells[i]);
    if (field == "integrand" || field == "reference" || field == "alternative") {
      check_undamaged(row.cells[i]);
    }
    if (!field.empty() && record.value.contains(header.cells[i])) record.repeated_key = field;
    record.value[header.cells[i]] = row.cells[i];
  }
  return record;
}

}  // namespace

bool has_table_header(std::string_view text) { return find_header(text).has_value(); }

SuiteText read_table_suite(const std::string& text, const std::filesystem::path& file,
                           Diagnostics& diagnostics) {
  std::optional<Header> header = find_header(text);
  if (!header) {
    throw NotASuite(reports::place(file, 1) + "no header with the column \"integrand\" was found");
  }
  RecordReader records(file, diagnostics);
  records.check_names(header->row.cells, header->row.line);
  while (const std::optional<Row> row = header->body.next()) {
    // Tables that were joined repeat their header.
    if (row->cells.empty() || is_comment(*row) || row->cells == header->row.cells) continue;
    try {
      records.add(as_record(header->row, *row));
    } catch (const Error& error) {
      diagnostics.errors.push_back(reports::place(file, row->line) + error.what());
    }
  }
  return records.take_suite();
}

}  // namespace primitiva::suites
