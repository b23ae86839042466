#include "reports/text_file.h"

#include <fcntl.h>
#include <iconv.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdint>
#include <system_error>

#include "reports/text.h"

namespace primitiva::reports {
namespace {

using namespace std::string_view_literals;

std::size_t line_after(std::string_view text) {
  return 1 + static_cast<std::size_t>(std::ranges::count(text, '\n'));
}

/// The name of the wide encoding that the first character shows, be it a mark or ASCII.
const char* wide_encoding(std::string_view bytes) {
  if (bytes.size() >= 4) {
    if (bytes.starts_with("\0\0"sv)) return "UTF-32BE";
    if (bytes.substr(2, 2) == "\0\0"sv) return "UTF-32LE";
  }
  if (bytes.size() < 2) return nullptr;
  if (bytes.starts_with("\xFF\xFE") || bytes[1] == '\0') return "UTF-16LE";
  if (bytes.starts_with("\xFE\xFF") || bytes[0] == '\0') return "UTF-16BE";
  return nullptr;
}

std::string to_utf8(std::string bytes, const char* encoding, const std::filesystem::path& file) {
  iconv_t converter = iconv_open("UTF-8", encoding);
  if (reinterpret_cast<std::intptr_t>(converter) == -1) {
    throw file_error(file, std::string("convert from ") + encoding);
  }
  std::string text(3 * bytes.size(), '\0');
  char* in = bytes.data();
  char* out = text.data();
  std::size_t in_left = bytes.size();
  std::size_t out_left = text.size();
  iconv(converter, &in, &in_left, &out, &out_left);
  iconv_close(converter);
  text.resize(text.size() - out_left);
  if (in_left != 0) {
    throw Error(place(file, line_after(text)) + "this is neither UTF-8 nor " + encoding +
                " text; save the file as UTF-8");
  }
  return text;
}

std::string with_plain_line_ends(std::string_view text) {
  std::string result;
  result.reserve(text.size());
  for (std::size_t i = 0; i < text.size(); ++i) {
    if (text[i] != '\r') {
      result += text[i];
    } else if (i + 1 == text.size() || text[i + 1] != '\n') {
      result += '\n';
    }
  }
  return result;
}

}  // namespace

std::string place(const std::filesystem::path& file, std::size_t line) {
  return file.string() + ":" + std::to_string(line) + ": ";
}

Error file_error(const std::filesystem::path& file, std::string_view action) {
  const std::string cause = std::generic_category().message(errno);
  return Error{file.string() + ": cannot " + std::string(action) + ": " + cause};
}

std::string read_bytes(const std::filesystem::path& file) {
  const int descriptor = open(file.c_str(), O_RDONLY | O_CLOEXEC);
  if (descriptor < 0) throw file_error(file, "read");
  std::string bytes;
  std::array<char, 65536> buffer{};
  ssize_t count = 0;
  while ((count = read(descriptor, buffer.data(), buffer.size())) > 0) {
    bytes.append(buffer.data(), static_cast<std::size_t>(count));
  }
  close(descriptor);
  if (count < 0) throw file_error(file, "read");
  return bytes;
}

std::string decode_text(std::string_view bytes, const std::filesystem::path& file,
                        std::vector<std::string>& notices) {
  constexpr std::string_view mark = "\uFEFF";
  std::string text(bytes);
  if (const char* encoding = wide_encoding(bytes)) {
    text = to_utf8(std::move(text), encoding, file);
  } else if (const std::size_t valid = valid_utf8_length(bytes); valid < bytes.size()) {
    notices.push_back(place(file, line_after(bytes.substr(0, valid))) +
                      "not UTF-8, so read as Windows-1252; if that is wrong, save it as UTF-8");
    if (text.starts_with(mark)) text.erase(0, mark.size());
    text = to_utf8(std::move(text), "WINDOWS-1252", file);
  }
  std::string_view body = text;
  while (body.starts_with(mark)) body.remove_prefix(mark.size());
  if (body.ends_with('\x1A')) body.remove_suffix(1);  // DOS's end-of-file mark
  return with_plain_line_ends(body);
}

bool write_all(int descriptor, std::string_view content) {
  while (!content.empty()) {
    const ssize_t count = write(descriptor, content.data(), content.size());
    if (count < 0 && errno != EINTR) return false;
    if (count > 0) content.remove_prefix(static_cast<std::size_t>(count));
  }
  return true;
}

void write_atomically(const std::filesystem::path& file, std::string_view content) {
  write_atomically(file, [content](const Sink& sink) { sink(content); });
}

void write_atomically(const std::filesystem::path& file,
                      const std::function<void(const Sink&)>& write_to) {
  std::error_code ignored;  // `open` reports the cause
  std::filesystem::create_directories(file.parent_path(), ignored);
  const std::filesystem::path partial = file.string() + ".partial";
  const int descriptor = open(partial.c_str(), O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0666);
  if (descriptor < 0) throw file_error(file, "write");
  const auto require = [&file](bool is_done) {
    if (!is_done) throw file_error(file, "write");
  };
  bool is_open = true;
  try {
    write_to([&](std::string_view part) { require(write_all(descriptor, part)); });
    require(fdatasync(descriptor) == 0);
    is_open = false;
    require(close(descriptor) == 0 && rename(partial.c_str(), file.c_str()) == 0);
  } catch (...) {
    if (is_open) close(descriptor);
    unlink(partial.c_str());
    throw;
  }
}

}  // namespace primitiva::reports
