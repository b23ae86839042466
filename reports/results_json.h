// Results as JSON: results.json, compact baselines, and single records.
#pragma once

#include <filesystem>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "reports/record.h"
#include "reports/text_file.h"

namespace primitiva::reports {

/// One line of JSON, without the newline.
std::string result_json(const Result& result);
/// Only the given keys, each of them even if it is null or empty.
std::string result_json(const Result& result, std::span<const std::string_view> keys);
/// Throws `Error`.
Result parse_result(std::string_view line);

std::string settings_json(const Settings& settings);
/// Throws `Error`.
Settings parse_settings(std::string_view line);

std::string releases_json(const Releases& releases);
/// Throws `Error`.
Releases parse_releases(std::string_view line);

/// The text of results.json, which takes 100 MB for a large run.
void write_run(const Run& run, const Sink& sink);
/// The same format with only what the gate compares, so that it changes only when a result does.
std::string baseline_json(const Run& run);

/// Reads results.json or a baseline, or the results.json in a folder. Throws `Error`.
Run read_run(std::filesystem::path file, std::vector<std::string>& notices);

}  // namespace primitiva::reports
