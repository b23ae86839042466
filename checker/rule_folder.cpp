#include "checker/rule_folder.h"

#include <algorithm>
#include <map>

#include "reports/text_file.h"

namespace primitiva::checker {

std::unique_ptr<integrator::RuleSet> read_rule_folder(const std::filesystem::path& folder) {
  std::map<std::string, std::string> texts;
  std::error_code error;
  for (const auto& entry : std::filesystem::recursive_directory_iterator(folder, error)) {
    const std::filesystem::path& file = entry.path();
    if (file.extension() != ".rules") continue;
    // A guess at the encoding could change only comments and sources.
    std::vector<std::string> guesses;
    texts[file.lexically_relative(folder).generic_string()] =
        reports::decode_text(reports::read_bytes(file), file, guesses);
  }
  if (texts.empty()) {
    throw reports::Error(folder.string() + ": " +
                         (error ? error.message() : "there is no .rules file here"));
  }
  const std::span<const integrator::RuleFile> built_in = integrator::built_in_rule_files();
  std::vector<integrator::RuleFile> files(built_in.begin(), built_in.end());
  for (const auto& [name, text] : texts) {
    const auto same = std::ranges::find(files, name, &integrator::RuleFile::name);
    (same == files.end() ? files.emplace_back() : *same) = {name, text};
  }
  return std::make_unique<integrator::RuleSet>(files);
}

}  // namespace primitiva::checker
