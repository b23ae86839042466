#include "suites/release.h"

#include <unistd.h>
#include <wordexp.h>

#include <filesystem>

#include "reports/text_file.h"
#include "suites/suite.h"
#include "suites/systems/system.h"

namespace primitiva::suites {
namespace {

namespace fs = std::filesystem;

/// Empty for a command with pipes, substitutions or the like.
std::vector<std::string> shell_words(const std::string& command) {
  wordexp_t expansion{};
  if (wordexp(command.c_str(), &expansion, WRDE_NOCMD) != 0) return {};
  std::vector<std::string> words(expansion.we_wordv, expansion.we_wordv + expansion.we_wordc);
  wordfree(&expansion);
  return words;
}

/// A hash of the command, and of the programs and the first script that it names. Later files are
/// more likely logs and data, which change while the system stays the same.
std::string command_hash(const std::string& command) {
  std::string hashes = command;
  for (const std::string& word : shell_words(command)) {
    std::error_code absent;
    if (!fs::is_regular_file(word, absent) || access(word.c_str(), R_OK) != 0) continue;
    const std::string bytes = reports::read_bytes(word);
    hashes += stable_hash(bytes);
    if (!bytes.starts_with("\177ELF")) break;
  }
  return stable_hash(hashes);
}

std::string build_of(const std::string& system, const RunnerOptions& options) {
  const std::string name = system_name(system);
  if (name != system) return command_hash(system.substr(name.size() + 1));
  return name == "primitiva" ? command_hash(options.worker_command.at(0)) : "";
}

std::string describe_change(const reports::Release& before, const reports::Release& now) {
  if (before.version == now.version) return "has changed: its command or its program is another";
  const auto stated = [](const std::string& version) { return version.empty() ? "none" : version; };
  return "has changed from version " + stated(before.version) + " to " + stated(now.version);
}

}  // namespace

reports::Releases find_releases(const std::vector<std::string>& systems,
                                const RunnerOptions& options) {
  reports::Releases releases;
  for (const std::string& system : systems) {
    releases[system_name(system)] = {check_system(system, options), build_of(system, options)};
  }
  return releases;
}

void drop_outdated(reports::Run& earlier, const reports::Releases& now,
                   std::vector<std::string>& notices) {
  for (const std::string& system : reports::system_names(earlier)) {
    const auto before = earlier.releases.find(system);
    std::string reason;
    if (!now.contains(system)) {
      reason = "is no longer among the systems; its earlier results are left out";
    } else if (before == earlier.releases.end()) {
      notices.push_back("the earlier results of " + system +
                        " record no version; they are kept, though it may have changed");
    } else if (before->second != now.at(system)) {
      reason = describe_change(before->second, now.at(system)) + "; its problems run again";
    }
    if (reason.empty()) continue;
    notices.push_back(std::string(system).append(" ").append(reason));
    std::erase_if(earlier.results, [&](const auto& result) { return result.system == system; });
  }
}

}  // namespace primitiva::suites
