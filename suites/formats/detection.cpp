#include "suites/formats/detection.h"

#include <algorithm>
#include <array>

#include "reports/text.h"
#include "suites/formats/json_suite.h"
#include "suites/formats/list_suite.h"
#include "suites/formats/table_suite.h"
#include "suites/formats/text_suite.h"

namespace primitiva::suites {
namespace {

namespace fs = std::filesystem;
using reports::lower_case;
using reports::trim;

using Reader = SuiteText (*)(const std::string&, const fs::path&, Diagnostics&);

/// Null where only the text can tell.
constexpr auto readers = std::to_array<std::pair<std::string_view, Reader>>({
    {".json", read_json_suite},
    {".jsonl", read_json_suite},
    {".ndjson", read_json_suite},
    {".csv", read_table_suite},
    {".tsv", read_table_suite},
    {".m", read_rubi_suite},
    {".wl", read_rubi_suite},
    {".mpl", read_list_suite},
    {".mac", read_list_suite},
    {".py", read_list_suite},
    {".txt", nullptr},
});

constexpr auto usual_documents =
    std::to_array<std::string_view>({"readme", "license", "licence", "copying", "notice", "authors",
                                     "changelog", "changes", "cmakelists", "requirements"});

const auto* find_extension(const fs::path& file) {
  const std::string extension = lower_case(file.extension().string());
  return std::ranges::find_if(readers, [&](const auto& row) { return row.first == extension; });
}

Reader reader_by_text(std::string_view text) {
  if (looks_like_json(text)) return read_json_suite;
  if (has_table_header(text)) return read_table_suite;
  std::string_view body = trim(text);
  while (body.starts_with('#')) body = trim(body.substr(std::min(body.find('\n'), body.size())));
  if (holds_bracketed_problem(text)) return read_list_suite;
  return body.starts_with('{') || body.starts_with("(*") ? read_rubi_suite : read_text_suite;
}

}  // namespace

bool is_named_like_suite(const fs::path& file) {
  const auto* row = find_extension(file);
  if (row == readers.end()) return false;
  return row->first != ".txt" ||
         std::ranges::count(usual_documents, lower_case(file.stem().string())) == 0;
}

SuiteText read_suite(const std::string& text, const fs::path& file, Diagnostics& diagnostics) {
  const auto* row = find_extension(file);
  const bool is_told = row != readers.end() && row->second != nullptr;
  return (is_told ? row->second : reader_by_text(text))(text, file, diagnostics);
}

}  // namespace primitiva::suites
