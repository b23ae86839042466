// Small operations on UTF-8 text.
#pragma once

#include <cstddef>
#include <span>
#include <string>
#include <string_view>

namespace primitiva::reports {

/// Lowers ASCII letters only.
std::string lower_case(std::string_view text);
std::string_view trim(std::string_view text);
std::string join(std::span<const std::string> parts, std::string_view separator);

/// The length of the longest prefix that is valid UTF-8.
std::size_t valid_utf8_length(std::string_view text);
/// `text` with U+FFFD for each invalid byte and each control character but tab and newline.
std::string printable(std::string_view text);
/// The first `limit` bytes, printable, with an ellipsis if there was more.
std::string shorten(std::string_view text, std::size_t limit);

/// `; did you mean "NAME"?` for the nearest of `names`, or nothing if none is near.
std::string suggestion(std::string_view text, std::span<const std::string_view> names);

std::string fixed(double value, int decimals);
/// Three significant digits and a unit: `412 µs`, `1.25 s`.
std::string duration_text(double seconds);

}  // namespace primitiva::reports
