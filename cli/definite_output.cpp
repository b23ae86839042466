#include "cli/definite_output.h"

#include "reports/json_document.h"
#include "reports/text.h"

namespace primitiva::cli {
namespace {

using definite::Status;

std::vector<std::string> printed(const std::vector<syntax::Expr>& exprs, syntax::Format format) {
  std::vector<std::string> texts;
  for (const syntax::Expr& expr : exprs) texts.push_back(syntax::print(expr, format));
  return texts;
}

}  // namespace

std::string definite_line(const definite::Result& result, syntax::Format format) {
  if (result.value) return syntax::print(*result.value, format);
  if (result.numeric) return *result.numeric + " (numeric)";
  return result.status == Status::diverges ? "diverges" : "";
}

std::vector<std::string> definite_remarks(const definite::Result& result, syntax::Format format,
                                          bool is_json) {
  std::vector<std::string> lines;
  if (!result.value) {
    lines.push_back((result.status == Status::diverges ? "" : "no exact value: ") + result.message);
  }
  if (is_json) return lines;
  if (result.value && result.numeric && *result.numeric != syntax::print(*result.value)) {
    lines.push_back("= " + *result.numeric);
  }
  if (!result.conditions.empty()) {
    lines.push_back("provided that " + reports::join(printed(result.conditions, format), ", "));
  }
  return lines;
}

std::string definite_json(const syntax::TypedInput& input, const definite::Result& result,
                          double seconds) {
  using reports::Json;
  Json object;
  object["integrand"] = syntax::print(input.expr);
  object["variable"] = syntax::print(*input.variable);
  object["lower"] = syntax::print(input.limits[0]);
  object["upper"] = syntax::print(input.limits[1]);
  object["value"] = result.value ? Json(syntax::print(*result.value)) : Json();
  object["numeric"] = result.numeric ? Json(*result.numeric) : Json();
  object["diverges"] = result.status == Status::diverges;
  object["conditions"] = printed(result.conditions, syntax::Format::wolfram);
  object["seconds"] = seconds;
  if (!result.message.empty()) object["message"] = result.message;
  return object.dump(-1, ' ', false, Json::error_handler_t::replace);
}

}  // namespace primitiva::cli
