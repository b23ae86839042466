// Antiderivatives for people: readable, real and continuous, or under assumptions. Link
// `primitiva::indefinite`.
#pragma once

#include <primitiva/integrate.h>

namespace primitiva::indefinite {

enum class Style : std::uint8_t {
  /// The fewest leaves.
  small,
  /// As a textbook writes it.
  readable
};

struct Options {
  Style style = Style::small;
  /// The variable is real, and the answer is real and continuous where the integrand is, unless
  /// `Result::caveats` says otherwise. `Abs`, `Sign`, `Floor`, `Max`, `Min` or `Piecewise` of the
  /// variable in the integrand implies it.
  bool real = false;
  /// Facts such as `a > 0`, `x > 1` and `Element[n, Integers]`. A symbol that they name is real.
  std::vector<syntax::Expr> assumptions{};
  bool record_steps = false;
  std::chrono::duration<double> time_limit = std::chrono::seconds(10);
};

/// Throws `syntax::Error` for an unreadable or contradictory assumption.
integrator::Result integrate(const syntax::Expr& integrand, const syntax::Expr& variable,
                             const Options& options = {});

/// Whether the answer will hold for real values of the variable only.
bool is_on_real_line(const syntax::Expr& integrand, const syntax::Expr& variable,
                     const Options& options);

}  // namespace primitiva::indefinite
