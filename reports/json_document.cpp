#include "reports/json_document.h"

#include <algorithm>
#include <cmath>
#include <set>
#include <sstream>

#include "reports/text.h"

namespace primitiva::reports {
namespace {

constexpr int depth_limit = 32;

std::string normal_key(std::string_view key) {
  std::string result = lower_case(trim(key));
  std::ranges::replace(result, ' ', '_');
  std::ranges::replace(result, '-', '_');
  return result;
}

std::string in_quotes(std::string_view text) { return '"' + shorten(text, 60) + '"'; }

/// The library's message without its code and its position.
std::string cause_of(const Json::exception& error) {
  const std::string_view message = error.what();
  const std::size_t start = message.find(": ");
  return "not valid JSON: " +
         shorten(start == std::string_view::npos ? message : message.substr(start + 2), 200);
}

/// Takes the items out of the list as the parser meets them, which is when their line is known.
class DocumentParser {
 public:
  /// Without a key, the whole text is the list.
  DocumentParser(const std::string& text, std::string_view list_key)
      : text_(text),
        stream_(text),
        list_key_(list_key),
        in_list_(list_key.empty()),
        item_depth_(list_key.empty() ? 1 : 2) {}

  JsonDocument parse() {
    Json header = Json::parse(
        stream_, [this](int depth, Event event, Json& value) { return keep(depth, event, value); },
        true,
        /*ignore_comments=*/true);
    return {std::move(header), std::move(items_)};
  }

  /// The line of the last character read.
  std::size_t line() {
    const auto read =
        static_cast<std::size_t>(stream_.rdbuf()->pubseekoff(0, std::ios::cur, std::ios::in));
    for (; counted_ + 1 < read; ++counted_) line_ += text_[counted_] == '\n' ? 1 : 0;
    return line_;
  }

 private:
  using Event = Json::parse_event_t;

  bool keep(int depth, Event event, Json& value) {
    if (depth > depth_limit) throw Error("the JSON is nested too deeply");
    if (event == Event::object_start) keys_.at(static_cast<std::size_t>(depth) + 1).clear();
    if (event == Event::key) note_key(depth, value.get<std::string>());
    if (!in_list_ || depth != item_depth_ || event == Event::key) return true;
    if (event != Event::object_end && event != Event::array_end) items_.push_back({{}, line(), {}});
    if (event == Event::object_start || event == Event::array_start) return true;
    items_.back().value = std::move(value);
    return false;
  }

  void note_key(int depth, std::string key) {
    // Other keys may be data, as the parameters c and C are.
    if (depth == 1 || (in_list_ && depth == item_depth_ + 1)) key = normal_key(key);
    if (depth == 1) in_list_ = key == list_key_;
    if (keys_.at(static_cast<std::size_t>(depth)).insert(key).second) return;
    if (!in_list_ || depth <= item_depth_)
      throw Error("the key " + in_quotes(key) + " stands twice");
    items_.back().repeated_key = key;
  }

  const std::string& text_;
  std::istringstream stream_;
  std::string_view list_key_;
  std::vector<JsonItem> items_;
  std::vector<std::set<std::string>> keys_{depth_limit + 2};
  bool in_list_;
  int item_depth_;
  std::size_t counted_ = 0;
  std::size_t line_ = 1;
};

void check_header(const Json& header, std::string_view list_key) {
  const std::string expected = R"(expected {"format": 1, ")" + std::string(list_key) + "\": [...]}";
  if (!header.is_object()) throw Error(expected);
  const Json* format = nullptr;
  const Json* list = nullptr;
  std::string hint;
  for (const auto& [key, value] : header.items()) {
    const std::string normal = normal_key(key);
    if (normal == "format") {
      format = &value;
    } else if (normal == list_key) {
      list = &value;
    } else if (const auto near = suggestion(normal, {{"format", list_key}}); !near.empty()) {
      hint = ", but found the key " + in_quotes(key) + near;
    }
  }
  if (format != nullptr && format->is_number() && format->get<double>() > format_number) {
    throw Error("format " + to_line(*format) + " is newer than this release, which reads format " +
                std::to_string(format_number) + "; upgrade Primitiva");
  }
  if (format == nullptr || list == nullptr || !list->is_array()) throw Error(expected + hint);
  if (*format != format_number) {
    throw Error(R"("format" must be the number 1, not )" + shorten(to_line(*format), 60));
  }
}

}  // namespace

JsonDocument parse_document(const std::string& text, const std::filesystem::path& file,
                            std::string_view list_key) {
  if (trim(text).empty()) throw Error(place(file, 1) + "the file is empty");
  DocumentParser parser(text, list_key);
  bool parsed = false;
  try {
    JsonDocument document = parser.parse();
    parsed = true;
    if (!list_key.empty()) check_header(document.header, list_key);
    return document;
  } catch (const Json::exception& error) {
    throw Error(place(file, parser.line()) + cause_of(error));
  } catch (const Error& error) {
    throw Error(place(file, parsed ? 1 : parser.line()) + error.what());
  }
}

std::vector<JsonItem> parse_array(const std::string& text, const std::filesystem::path& file) {
  return parse_document(text, file, "").items;
}

JsonItem parse_item(std::string_view text, std::size_t line) {
  // The library takes this byte for the end of the text.
  if (text.find('\0') != std::string_view::npos) throw Error("not valid JSON: it holds a NUL byte");
  // The message is that of the line itself, and the brackets only serve to find a repeated key.
  JsonItem item{parse_line(text), line, ""};
  item.repeated_key = parse_array("[" + std::string(text) + "]", "").at(0).repeated_key;
  return item;
}

void write_document(const Sink& sink, const Json& header, std::string_view list_key,
                    std::size_t count, const std::function<std::string(std::size_t)>& item) {
  sink("{\n\"format\": " + std::to_string(format_number) + ",\n");
  for (const auto& [key, value] : header.items()) {
    sink(to_line(key) + ": " + to_line(value) + ",\n");
  }
  sink(to_line(list_key) + ": [\n");
  for (std::size_t i = 0; i < count; ++i) sink(i + 1 < count ? item(i) + ",\n" : item(i));
  sink("\n]\n}\n");
}

std::string document_text(const Json& header, std::string_view list_key,
                          const std::vector<std::string>& items) {
  std::string text;
  write_document([&text](std::string_view part) { text += part; }, header, list_key, items.size(),
                 [&items](std::size_t i) { return items[i]; });
  return text;
}

Json parse_line(std::string_view line) {
  try {
    return Json::parse(line, [](int depth, Json::parse_event_t, Json&) {
      if (depth > depth_limit) throw Error("the JSON is nested too deeply");
      return true;
    });
  } catch (const Json::exception& error) {
    throw Error(cause_of(error));
  }
}

std::string to_line(const Json& value) {
  return value.dump(-1, ' ', false, Json::error_handler_t::replace);
}

Fields::Fields(const Json& object, const std::vector<std::string_view>& keys) {
  if (!object.is_object()) throw Error("expected an object, not " + shorten(to_line(object), 60));
  for (const auto& [key, value] : object.items()) {
    std::string normal = normal_key(key);
    if (std::ranges::find(keys, normal) == keys.end()) {
      throw Error("unknown key " + in_quotes(key) + suggestion(normal, keys));
    }
    if (!value.is_null()) members_.emplace_back(std::move(normal), &value);
  }
}

const Json* Fields::find(std::string_view key) const {
  for (const auto& [name, value] : members_) {
    if (name == key) return value;
  }
  return nullptr;
}

const Json* Fields::find(std::string_view key, bool (Json::*has_type)() const noexcept,
                         std::string_view type) const {
  const Json* value = find(key);
  if (value == nullptr || (value->*has_type)()) return value;
  throw Error(in_quotes(key) + " must be " + std::string(type) + ", not " +
              shorten(to_line(*value), 60));
}

std::optional<std::string> Fields::text(std::string_view key) const {
  const Json* value = find(key, &Json::is_string, "a string");
  return value != nullptr ? std::optional(value->get<std::string>()) : std::nullopt;
}

std::string Fields::required_text(std::string_view key) const {
  if (auto value = text(key)) return std::move(*value);
  throw Error("the key " + in_quotes(key) + " is missing");
}

std::optional<double> Fields::number(std::string_view key) const {
  const Json* value = find(key, &Json::is_number, "a number");
  return value != nullptr ? std::optional(value->get<double>()) : std::nullopt;
}

std::optional<std::size_t> Fields::count(std::string_view key) const {
  // Tools that hold every number as a float write 7.0.
  if (const Json* value = find(key); value != nullptr && value->is_number_float()) {
    const auto real = value->get<double>();
    if (real >= 0 && real < 1e15 && real == std::floor(real)) return static_cast<std::size_t>(real);
  }
  const Json* value = find(key, &Json::is_number_unsigned, "a whole number");
  return value != nullptr ? std::optional(value->get<std::size_t>()) : std::nullopt;
}

std::optional<bool> Fields::flag(std::string_view key) const {
  const Json* value = find(key, &Json::is_boolean, "true or false");
  return value != nullptr ? std::optional(value->get<bool>()) : std::nullopt;
}

const Json& Fields::list(std::string_view key) const {
  static const Json empty = Json::array();
  const Json* value = find(key, &Json::is_array, "a list");
  return value != nullptr ? *value : empty;
}

std::vector<std::string> Fields::texts(std::string_view key) const {
  std::vector<std::string> result;
  for (const Json& item : list(key)) {
    if (!item.is_string()) throw Error(in_quotes(key) + " must be a list of strings");
    result.push_back(item.get<std::string>());
  }
  return result;
}

const Json& Fields::map(std::string_view key) const {
  static const Json empty = Json::object();
  const Json* value = find(key, &Json::is_object, "an object");
  return value != nullptr ? *value : empty;
}

}  // namespace primitiva::reports
