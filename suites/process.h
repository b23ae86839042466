// A child process that reads and writes lines.
#pragma once

#include <sys/types.h>

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace primitiva::suites {

class Process {
 public:
  enum class Role : std::uint8_t {
    /// Leads a process group that ends with it, and gets SIGTERM when its parent dies.
    worker,
    /// Stays in its parent's group.
    helper,
    /// A helper whose standard error is read with its output.
    noisy_helper
  };

  /// Looks for the program on the PATH. Throws `reports::Error` if it cannot be started.
  Process(const std::vector<std::string>& command, Role role);
  ~Process();
  Process(const Process&) = delete;
  Process& operator=(const Process&) = delete;

  /// False if the process no longer reads.
  [[nodiscard]] bool send(std::string_view text) const;
  /// Waits for more output; false at its end.
  bool receive();
  /// The next whole line among the output received.
  std::optional<std::string> take_line();
  /// Output received and not yet taken.
  [[nodiscard]] std::string_view pending() const {
    return std::string_view(buffer_).substr(taken_);
  }
  /// For `poll`.
  [[nodiscard]] int output_descriptor() const { return output_; }
  /// Kills the process if it still runs, and says how it ended: `ended with status 3`.
  std::string finish();

 private:
  Role role_;
  pid_t id_ = -1;
  int input_ = -1;
  int output_ = -1;
  std::string buffer_;
  std::size_t taken_ = 0;
  std::size_t searched_ = 0;
};

}  // namespace primitiva::suites
