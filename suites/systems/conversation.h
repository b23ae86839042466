// The exchange of lines with another program, with a cap on what it may say.
#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "suites/process.h"

namespace primitiva::suites {

/// Methods throw `Failure` when the program has ended or says too much.
class Conversation {
 public:
  Conversation(std::string name, const std::vector<std::string>& command, Process::Role role);

  /// Sends lines, and renews the allowance of output.
  void say(const std::string& lines);
  std::string hear();

 private:
  std::string name_;
  Process process_;
  std::size_t heard_ = 0;
  std::string last_line_;
};

}  // namespace primitiva::suites
