// The JSON that suites and results share: one object with a format number and one long list.
#pragma once

#include <cstddef>
#include <filesystem>
#include <nlohmann/json.hpp>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "reports/text_file.h"

namespace primitiva::reports {

using Json = nlohmann::ordered_json;

/// The format number that this release writes, and the newest that it reads.
inline constexpr int format_number = 1;

struct JsonItem {
  Json value;
  std::size_t line = 0;
  /// A key that stands twice in one object of the item, if any.
  std::string repeated_key;
};

struct JsonDocument {
  /// The top-level object, with its list left empty.
  Json header;
  std::vector<JsonItem> items;
};

/// Throws `Error` for text that is not JSON, has no list `list_key`, or has an unknown format.
JsonDocument parse_document(const std::string& text, const std::filesystem::path& file,
                            std::string_view list_key);
/// The items of a text that starts with `[`. Throws `Error`.
std::vector<JsonItem> parse_array(const std::string& text, const std::filesystem::path& file);
/// One line of JSON Lines. Throws `Error`.
JsonItem parse_item(std::string_view text, std::size_t line);
/// Writes one item a line, so that files diff well.
void write_document(const Sink& sink, const Json& header, std::string_view list_key,
                    std::size_t count, const std::function<std::string(std::size_t)>& item);
std::string document_text(const Json& header, std::string_view list_key,
                          const std::vector<std::string>& items);

/// Parses one line of JSON. Throws `Error`.
Json parse_line(std::string_view line);
/// One line of JSON, without the newline.
std::string to_line(const Json& value);

/// An object's members, by keys in any case. A null counts as absent. Methods throw `Error`.
class Fields {
 public:
  /// Refuses any key that is not among `keys`.
  Fields(const Json& object, const std::vector<std::string_view>& keys);

  [[nodiscard]] const Json* find(std::string_view key) const;
  [[nodiscard]] std::optional<std::string> text(std::string_view key) const;
  [[nodiscard]] std::string required_text(std::string_view key) const;
  [[nodiscard]] std::optional<double> number(std::string_view key) const;
  [[nodiscard]] std::optional<std::size_t> count(std::string_view key) const;
  [[nodiscard]] std::optional<bool> flag(std::string_view key) const;
  [[nodiscard]] const Json& list(std::string_view key) const;
  [[nodiscard]] std::vector<std::string> texts(std::string_view key) const;
  /// An object whose keys are data.
  [[nodiscard]] const Json& map(std::string_view key) const;

 private:
  const Json* find(std::string_view key, bool (Json::*has_type)() const noexcept,
                   std::string_view type) const;

  std::vector<std::pair<std::string, const Json*>> members_;
};

}  // namespace primitiva::reports
