// The commands of the program, each in a file of its own. A command declares its arguments, does
// its work and returns the exit status; it throws for bad input.
#pragma once

#include <iostream>
#include <string>
#include <vector>

#include "cli/arguments.h"

namespace primitiva::cli {

inline constexpr int exit_success = 0;
/// No antiderivative, not verified, or the gate failed.
inline constexpr int exit_failure = 1;
inline constexpr int exit_bad_input = 2;

int integrate_command(Arguments& arguments);
int verify_command(Arguments& arguments);
int leaf_size_command(Arguments& arguments);
int run_command(Arguments& arguments);
int report_command(Arguments& arguments);
int merge_command(Arguments& arguments);
int generate_command(Arguments& arguments);
int import_command(Arguments& arguments);
int rules_list_command(Arguments& arguments);
int rules_show_command(Arguments& arguments);
int rules_check_command(Arguments& arguments);
int rules_catalogue_command(Arguments& arguments);
int worker_command(Arguments& arguments);

/// Writes each line to standard error.
inline void tell(const std::vector<std::string>& lines, const std::string& prefix = "") {
  for (const std::string& line : lines) std::cerr << prefix << line << '\n';
}

}  // namespace primitiva::cli
