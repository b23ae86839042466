#include "suites/process.h"

#include <fcntl.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <csignal>
#include <cstring>

#include "reports/text_file.h"

namespace primitiva::suites {
namespace {

using Ends = std::array<int, 2>;

/// Runs in the child. A failure of `exec` goes to the parent through `report`.
[[noreturn]] void become(char* const* arguments, Process::Role role, pid_t parent, int input,
                         int output, int report) {
  if (role == Process::Role::worker) setpgid(0, 0);
  prctl(PR_SET_PDEATHSIG, role == Process::Role::worker ? SIGTERM : SIGKILL);
  if (getppid() != parent) _exit(1);
  std::signal(SIGPIPE, SIG_DFL);
  // Outside the terminal's foreground group, a write to it could stop the process.
  std::signal(SIGTTOU, SIG_IGN);
  dup2(input, STDIN_FILENO);
  dup2(output, STDOUT_FILENO);
  if (role == Process::Role::noisy_helper) dup2(output, STDERR_FILENO);
  execvp(arguments[0], arguments);
  const int cause = errno;
  _exit(write(report, &cause, sizeof cause) > 0 ? 127 : 126);
}

}  // namespace

Process::Process(const std::vector<std::string>& command, Role role) : role_(role) {
  std::vector<std::string> words = command;
  std::vector<char*> arguments(words.size() + 1);
  for (std::size_t i = 0; i < words.size(); ++i) arguments[i] = words[i].data();
  Ends input{};
  Ends output{};
  Ends report{};
  const pid_t parent = getpid();
  if (pipe2(input.data(), O_CLOEXEC) != 0 || pipe2(output.data(), O_CLOEXEC) != 0 ||
      pipe2(report.data(), O_CLOEXEC) != 0) {
    throw reports::file_error(command[0], "start");
  }
  id_ = fork();
  if (id_ == 0) become(arguments.data(), role, parent, input[0], output[1], report[1]);
  int cause = errno;
  for (const int end : {input[0], output[1], report[1]}) close(end);
  input_ = input[1];
  output_ = output[0];
  const bool started = id_ > 0 && read(report[0], &cause, sizeof cause) <= 0;
  close(report[0]);
  if (!started) {
    finish();
    errno = cause;
    throw reports::file_error(command[0], "start");
  }
}

Process::~Process() { finish(); }

bool Process::send(std::string_view text) const { return reports::write_all(input_, text); }

bool Process::receive() {
  buffer_.erase(0, taken_);
  searched_ -= taken_;
  taken_ = 0;
  std::array<char, 16384> bytes{};
  const ssize_t count = read(output_, bytes.data(), bytes.size());
  if (count > 0) buffer_.append(bytes.data(), static_cast<std::size_t>(count));
  return count > 0 || (count < 0 && errno == EINTR);
}

std::optional<std::string> Process::take_line() {
  const std::size_t end = buffer_.find('\n', searched_);
  if (end == std::string::npos) {
    searched_ = buffer_.size();
    return std::nullopt;
  }
  std::string line = buffer_.substr(taken_, end - taken_);
  taken_ = searched_ = end + 1;
  return line;
}

std::string Process::finish() {
  int status = 0;
  if (id_ > 0) {
    const pid_t target = role_ == Role::worker ? -id_ : id_;
    kill(target, SIGKILL);
    waitpid(id_, &status, 0);
    // A caller that adopts orphans collects the rest of the group here.
    while (waitpid(target, nullptr, 0) > 0) {
    }
  }
  for (const int end : {input_, output_}) {
    if (end >= 0) close(end);
  }
  id_ = input_ = output_ = -1;
  if (!WIFSIGNALED(status)) return "ended with status " + std::to_string(WEXITSTATUS(status));
  const char* name = sigabbrev_np(WTERMSIG(status));
  return "ended by the signal " +
         (name != nullptr ? "SIG" + std::string(name) : std::to_string(WTERMSIG(status)));
}

}  // namespace primitiva::suites
