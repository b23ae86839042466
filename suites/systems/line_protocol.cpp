#include "suites/systems/line_protocol.h"

#include <algorithm>
#include <chrono>

#include "reports/json_document.h"
#include "reports/text.h"
#include "suites/systems/conversation.h"
#include "suites/systems/dialect.h"
#include "suites/systems/foreign_text.h"

namespace primitiva::suites {
namespace {

using reports::Fields;
using reports::Json;
using reports::Outcome;

// Room for a name and a commit hash, but not for a banner.
constexpr std::size_t longest_version = 100;

class LineProtocol : public System {
 public:
  LineProtocol(const std::string& name, const std::string& command, double timeout_seconds)
      : conversation_(name, {"/bin/sh", "-c", command}, Process::Role::helper),
        timeout_seconds_(timeout_seconds) {
    const std::string greeting = conversation_.hear();
    const Json parsed = Json::parse(greeting, nullptr, false);
    if (!parsed.is_object() || parsed.value("protocol", Json()) != 1) {
      throw reports::Error(name + R"( must first write the line {"protocol": 1}, not: )" +
                           reports::shorten(greeting, 200));
    }
    takes_definite_ = parsed.value("definite", Json()) == true;
    const Json version = parsed.value("version", Json(""));
    version_ = reports::shorten(
        version.is_string() ? version.get<std::string>() : reports::to_line(version),
        longest_version);
    std::ranges::replace(version_, '\n', ' ');
  }

  [[nodiscard]] std::string version() const override { return version_; }

  std::string prepare(const Question& question) override {
    Json request = {{"integrand", syntax::print(question.integrand)},
                    {"infix", syntax::print(question.integrand, syntax::Format::infix)},
                    {"variable", syntax::print(question.variable)},
                    {"timeout", timeout_seconds_}};
    is_definite_ = question.limits.has_value();
    // A program that knows no limits would pass over them, and give an antiderivative.
    if (is_definite_ && !takes_definite_) {
      throw Failure(Outcome::untranslatable,
                    R"(not sent: the program's first line lacks "definite": true)");
    }
    if (const auto& range = question.problem.range) {
      request["lower"] = range->lower;
      request["upper"] = range->upper;
      request["assume"] = range->assumptions;
    }
    return reports::to_line(request);
  }

  void integrate(const Question& /*question*/, reports::Result& result) override {
    const auto start = std::chrono::steady_clock::now();
    conversation_.say(result.input);
    const std::string reply = conversation_.hear();
    result.seconds =
        std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
    result.output = reports::shorten(reply, kept_output_bytes);
    try {
      read_reply(reports::parse_line(reply), result);
    } catch (const reports::Error& error) {
      // The replies may now be out of step with the problems.
      throw Failure::fatal(std::string("the reply breaks the protocol: ") + error.what());
    }
  }

  std::vector<syntax::Expr> read_answer() override {
    if (is_definite_) {
      return read_values(answer_,
                         [&] { return read_foreign(sympy_dialect(), answer_, Cases::all); });
    }
    return read_cases([&] { return read_foreign(sympy_dialect(), answer_); });
  }

 private:
  void read_reply(const Json& reply, reports::Result& result) {
    const std::string_view key = is_definite_ ? "value" : "antiderivative";
    const Fields fields(reply, {key, "seconds", "message", "error"});
    if (const auto seconds = fields.number("seconds")) result.seconds = std::max(*seconds, 0.0);
    if (const auto error = fields.text("error")) {
      throw Failure(Outcome::crashed, reports::shorten(*error, 1000));
    }
    const auto answer = fields.text(key);
    if (!answer) {
      throw Failure(
          Outcome::gave_up,
          reports::shorten(fields.text("message").value_or("no " + std::string(key)), 1000));
    }
    answer_ = *answer;
  }

  Conversation conversation_;
  double timeout_seconds_;
  bool takes_definite_ = false;
  bool is_definite_ = false;
  std::string version_;
  std::string answer_;
};

}  // namespace

std::unique_ptr<System> open_line_protocol(const std::string& name, const std::string& command,
                                           const reports::Settings& settings) {
  return std::make_unique<LineProtocol>(name, command, settings.timeout_seconds);
}

}  // namespace primitiva::suites
