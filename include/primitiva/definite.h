// Definite integrals along the real line. Link `primitiva::definite`.
#pragma once

#include <primitiva/expr.h>

#include <chrono>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace primitiva::definite {

struct Options {
  /// Facts such as `a > 0` and `Element[n, Integers]`. Every parameter is real.
  std::vector<syntax::Expr> assumptions{};
  std::chrono::duration<double> time_limit = std::chrono::seconds(10);
};

enum class Status : std::uint8_t {
  /// There is a closed form, and quadrature agrees with it.
  exact,
  /// There is only a decimal value.
  numeric,
  diverges,
  unknown
};

struct Result {
  Status status = Status::unknown;
  /// Present exactly when the status is `exact`. It is a `Piecewise` where parameters have cases.
  std::optional<syntax::Expr> value{};
  /// Decimal text, unless the value has parameters or there is none.
  std::optional<std::string> numeric{};
  /// What the value needs beyond the assumptions. Elsewhere nothing is claimed.
  std::vector<syntax::Expr> conditions{};
  /// Where the integral diverges, or why it has no exact value.
  std::string message{};
};

/// The limits are real expressions, or the symbol `Infinity` or its negative. Throws
/// `syntax::Error` for any other limit, and for an unreadable or contradictory assumption.
Result integrate(const syntax::Expr& integrand, const syntax::Expr& variable,
                 const syntax::Expr& lower, const syntax::Expr& upper, const Options& options = {});

}  // namespace primitiva::definite
