#include "suites/systems/conversation.h"

#include "reports/text.h"
#include "suites/systems/system.h"

namespace primitiva::suites {
namespace {

constexpr std::size_t output_limit_megabytes = 8;

}  // namespace

Conversation::Conversation(std::string name, const std::vector<std::string>& command,
                           Process::Role role)
    : name_(std::move(name)), process_(command, role) {}

void Conversation::say(const std::string& lines) {
  heard_ = 0;
  last_line_.clear();
  // If the program has ended, `hear` finds that out, with its last words.
  std::ignore = process_.send(lines + '\n');
}

std::string Conversation::hear() {
  while (heard_ + process_.pending().size() <= output_limit_megabytes << 20U) {
    if (auto line = process_.take_line()) {
      heard_ += line->size() + 1;
      if (!reports::trim(*line).empty()) last_line_ = reports::shorten(reports::trim(*line), 300);
      return std::move(*line);
    }
    if (!process_.receive()) {
      const std::string last_words = last_line_.empty() ? "" : ", after: " + last_line_;
      throw Failure::fatal(name_ + " " + process_.finish() + last_words);
    }
  }
  throw Failure::fatal(name_ + " wrote more than " + std::to_string(output_limit_megabytes) +
                       " MB for one problem");
}

}  // namespace primitiva::suites
