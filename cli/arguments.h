// Declares and reads the arguments of one command. Only arguments.cpp pays for compiling CLI11.
#pragma once

#include <cstddef>
#include <memory>
#include <optional>
#include <string>
#include <vector>

namespace primitiva::cli {

/// Thrown by `Arguments::parse` once it has printed the help.
struct HelpShown {};

/// A name that starts with `--` declares an option, any other a positional argument. A word that
/// starts with one minus sign is positional, so that an expression may begin with it.
class Arguments {
 public:
  Arguments(const std::string& command, const std::string& summary, std::vector<std::string> words);
  ~Arguments();
  Arguments(const Arguments&) = delete;
  Arguments& operator=(const Arguments&) = delete;

  /// Shown at the end of the help, each after the program's name.
  void examples(const std::vector<std::string>& lines);

  void flag(const std::string& name, bool& value, const std::string& help);
  /// The name of an option is followed by that of its value, as in `--out DIR`.
  void add(const std::string& name, std::optional<std::string>& value, const std::string& help);
  void add(const std::string& name, std::string& value, const std::string& help);
  /// An option that may be repeated, or all the remaining positional arguments.
  void add(const std::string& name, std::vector<std::string>& values, const std::string& help);
  /// A number above zero; zero then means that the option was not given.
  void add(const std::string& name, std::size_t& value, const std::string& help);
  void add(const std::string& name, double& value, const std::string& help);
  /// Makes the last argument declared a required one.
  void required();

  /// Throws `reports::Error` for bad usage, and `HelpShown`.
  void parse();

 private:
  struct Parser;
  std::unique_ptr<Parser> parser_;
};

}  // namespace primitiva::cli
