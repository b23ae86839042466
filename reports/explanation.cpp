#include "reports/explanation.h"

#include <algorithm>
#include <sstream>

#include "reports/text.h"

namespace primitiva::reports {
namespace {

// Enough to recognise an answer or an error by. The results hold the whole text.
constexpr std::size_t longest_quotation = 300;

std::string describe(const verifier::Assignment& assignment) {
  std::vector<std::string> parts;
  for (const auto& [name, value] : assignment) parts.emplace_back(name).append(" = ").append(value);
  return join(parts, ", ");
}

std::string quotation(std::string_view text) {
  std::string line = shorten(text, longest_quotation);
  std::ranges::replace(line, '\n', ' ');
  return line;
}

}  // namespace

std::string describe(const verifier::Counterexample& counterexample) {
  return "at " + describe(counterexample.point) + " the integrand is " + counterexample.integrand +
         " and the derivative is " + counterexample.derivative;
}

std::string describe(const verifier::Jump& jump, const std::string& variable) {
  std::ostringstream text;
  text << "jumps by " << jump.size << " at " << variable << " = " << jump.at;
  if (!jump.parameters.empty()) text << " for " << describe(jump.parameters);
  return text.str();
}

std::string_view outcome_words(const Result& result) {
  switch (result.outcome) {
    case Outcome::answered:
      return "";
    case Outcome::gave_up:
      return "no answer";
    case Outcome::out_of_time:
      return "out of time";
    case Outcome::crashed:
      return asked_question(result) ? "asked a question" : "error";
    case Outcome::unreadable:
      return "unreadable answer";
    case Outcome::untranslatable:
      return "not sent";
  }
  return "";
}

std::vector<std::string> explain(const Result& result) {
  std::vector<std::string> lines;
  if (result.outcome != Outcome::answered) {
    const std::string detail = result.message.empty() ? "" : ": " + quotation(result.message);
    lines.push_back(std::string(outcome_words(result)) + detail);
    const bool is_unusable = result.outcome == Outcome::crashed || result.grade == Grade::none;
    const std::string reply(trim(result.output));
    if (is_unusable && result.message.find(reply) == std::string::npos) {
      lines.push_back("reply: " + quotation(reply));
    }
    return lines;
  }
  if (result.antiderivative) lines.push_back("answer: " + quotation(*result.antiderivative));
  if (result.counterexample) {
    lines.push_back("counterexample: " + quotation(describe(*result.counterexample)));
  }
  if (!result.verdict_reason.empty()) lines.push_back(quotation(result.verdict_reason));
  if (!is_refuted(result) && !result.message.empty()) lines.push_back(quotation(result.message));
  return lines;
}

}  // namespace primitiva::reports
