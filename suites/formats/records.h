// Problems given by named fields: the objects of JSON and the rows of tables.
#pragma once

#include <filesystem>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "reports/json_document.h"
#include "suites/suite.h"

namespace primitiva::suites {

/// What a problem takes from its suite, unless it says otherwise.
struct Defaults {
  std::string variable = "x";
  std::optional<reports::Origin> origin;
  std::string source;
};

Defaults read_defaults(const reports::Fields& fields, Defaults defaults);
/// A problem with the keys of suite.schema.json. Throws `reports::Error`.
Entry read_entry(const reports::JsonItem& item, const Defaults& suite);

/// The key of the schema that a person means by this name, such as `reference` by `Optimal`; or
/// nothing.
std::string_view field_named(const std::string& name);

/// Reads records that follow no schema: with the usual names for fields, and with fields of the
/// author's own, which get a notice. Their references count as published.
class RecordReader {
 public:
  RecordReader(const std::filesystem::path& file, Diagnostics& diagnostics)
      : file_(file), diagnostics_(diagnostics) {}

  /// Throws `NotASuite` for the fields of a run's results.
  void check_names(const std::vector<std::string>& names, std::size_t line);
  /// Takes an object, an integrand alone, or `[integrand, variable, steps, optimal]`. Throws
  /// `reports::Error`.
  void add(const reports::JsonItem& item);
  SuiteText take_suite() { return std::move(suite_); }

 private:
  [[nodiscard]] std::string_view key_for(const std::string& name) const;

  const std::filesystem::path& file_;
  Diagnostics& diagnostics_;
  std::set<std::string> noticed_;
  SuiteText suite_;
  /// Only then do names such as `from` and `value` mean anything.
  bool has_limits_ = false;
};

}  // namespace primitiva::suites
