#include "cli/arguments.h"

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>
#include <charconv>
#include <iostream>

#include "reports/text.h"
#include "reports/text_file.h"

namespace primitiva::cli {
namespace {

// Put before each word that CLI11 must not take for an option or split as a list.
constexpr char shield = '\x01';

std::string unshielded(const std::string& word) {
  return word.starts_with(shield) ? word.substr(1) : word;
}

template <class Number>
Number positive(const std::string& name, const std::string& text) {
  constexpr Number largest = 1'000'000'000;
  Number value{};
  const auto [end, failure] = std::from_chars(text.data(), text.data() + text.size(), value);
  if (failure == std::errc() && *end == '\0' && value > 0 && value <= largest) return value;
  throw reports::Error(name.substr(0, name.find(' ')) + " takes a " +
                       (std::is_integral_v<Number> ? "whole " : "") +
                       "number above 0 and up to 10^9, not \"" + text + '"');
}

}  // namespace

struct Arguments::Parser {
  CLI::App app;
  std::vector<std::string> words;
  std::vector<std::string> option_names{"--help"};
  CLI::Option* last = nullptr;

  void add(const std::string& name, const std::string& help,
           const std::function<void(const std::string&)>& take) {
    const std::size_t space = name.find(' ');
    last = app.add_option(
        name.substr(0, space),
        [take](const CLI::results_t& values) {
          for (const std::string& value : values) take(unshielded(value));
          return true;
        },
        help);
    if (space == std::string::npos) return;
    // The last of a repeated option wins, so that a script's defaults can be overridden.
    last->take_last();
    last->option_text(name.substr(space + 1));
    option_names.push_back(name.substr(0, space));
  }

  [[nodiscard]] std::vector<std::string> shielded_words() const {
    std::vector<std::string> result;
    bool options_ended = false;
    for (const std::string& word : words) {
      const bool is_option = word == "-h" || word.starts_with("--");
      if (options_ended || !is_option) {
        result.push_back(shield + word);
      } else if (word == "--") {
        options_ended = true;
      } else {
        check_option(word.substr(0, word.find('=')));
        result.push_back(word);
      }
    }
    return result;
  }

  void check_option(const std::string& name) const {
    const std::vector<std::string_view> names(option_names.begin(), option_names.end());
    if (name == "-h" || std::ranges::find(names, name) != names.end()) return;
    throw reports::Error("unknown option " + name + reports::suggestion(name, names));
  }
};

Arguments::Arguments(const std::string& command, const std::string& summary,
                     std::vector<std::string> words)
    : parser_(std::make_unique<Parser>()) {
  parser_->app.name("primitiva " + command)->description(summary + ".");
  parser_->app.allow_extras()->get_formatter()->column_width(26);
  parser_->words = std::move(words);
}

Arguments::~Arguments() = default;

void Arguments::examples(const std::vector<std::string>& lines) {
  parser_->app.footer("Examples:\n  primitiva " + reports::join(lines, "\n  primitiva "));
}

void Arguments::flag(const std::string& name, bool& value, const std::string& help) {
  parser_->last = parser_->app.add_flag_callback(
      name, [&value] { value = true; }, help);
  parser_->option_names.push_back(name);
}

void Arguments::add(const std::string& name, std::optional<std::string>& value,
                    const std::string& help) {
  parser_->add(name, help, [&value](const std::string& text) { value = text; });
}

void Arguments::add(const std::string& name, std::string& value, const std::string& help) {
  parser_->add(name, help, [&value](const std::string& text) { value = text; });
}

void Arguments::add(const std::string& name, std::vector<std::string>& values,
                    const std::string& help) {
  parser_->add(name, help, [&values](const std::string& text) { values.push_back(text); });
  parser_->last->take_all();
  if (!name.starts_with("--")) parser_->last->expected(-1)->allow_extra_args();
}

void Arguments::add(const std::string& name, std::size_t& value, const std::string& help) {
  parser_->add(name, help, [&value, name](const std::string& text) {
    value = positive<std::size_t>(name, text);
  });
}

void Arguments::add(const std::string& name, double& value, const std::string& help) {
  parser_->add(name, help,
               [&value, name](const std::string& text) { value = positive<double>(name, text); });
}

void Arguments::required() { parser_->last->required(); }

void Arguments::parse() {
  CLI::App& app = parser_->app;
  std::vector<std::string> words = parser_->shielded_words();
  std::ranges::reverse(words);
  const std::string advice = "; see " + app.get_name() + " --help";
  try {
    app.parse(words);
  } catch (const CLI::CallForHelp&) {
    std::cout << app.help();
    throw HelpShown{};
  } catch (const CLI::ParseError& error) {
    throw reports::Error(error.what() + advice);
  }
  if (const std::vector<std::string> extra = app.remaining(); !extra.empty()) {
    throw reports::Error("one argument too many: \"" + reports::shorten(unshielded(extra[0]), 60) +
                         "\"; put quotes around anything with spaces" + advice);
  }
}

}  // namespace primitiva::cli
