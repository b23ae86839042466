// Reads files as editors save them, and writes files that appear whole or not at all.
#pragma once

#include <cstddef>
#include <filesystem>
#include <functional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

namespace primitiva::reports {

/// A file, a record or an argument that cannot be used. The message names the cause and the place.
class Error : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// `FILE:LINE: `, to put before a message.
std::string place(const std::filesystem::path& file, std::size_t line);
/// `FILE: cannot ACTION: ` and the text of `errno`.
Error file_error(const std::filesystem::path& file, std::string_view action);

std::string read_bytes(const std::filesystem::path& file);

/// UTF-8 with `\n` line ends, from UTF-8, UTF-16 or UTF-32 with or without a byte-order mark.
/// Other bytes are taken as Windows-1252, which is a guess and so adds to `notices`.
std::string decode_text(std::string_view bytes, const std::filesystem::path& file,
                        std::vector<std::string>& notices);

/// Writes all of `content` to an open file or pipe; false on failure, with `errno` set.
bool write_all(int descriptor, std::string_view content);
/// Makes the folders on the way, and replaces `file` in one step.
void write_atomically(const std::filesystem::path& file, std::string_view content);

/// Takes a text part by part.
using Sink = std::function<void(std::string_view)>;
/// The same for a text that is too large to hold.
void write_atomically(const std::filesystem::path& file,
                      const std::function<void(const Sink&)>& write_to);

}  // namespace primitiva::reports
