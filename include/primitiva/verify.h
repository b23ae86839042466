// Decides whether one expression is an antiderivative of another.
#pragma once

#include <primitiva/expr.h>

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace primitiva::verifier {

enum class Verdict : std::uint8_t { verified, real_only, partial, wrong, undecided };

/// `verified`, `real-only`, `partial`, `wrong` or `undecided`.
std::string_view name(Verdict verdict);

/// Names with their exact values, as text.
using Assignment = std::vector<std::pair<std::string, std::string>>;

/// A point at which an enclosure of F' - f excludes zero.
struct Counterexample {
  Assignment point;
  std::string integrand;
  std::string derivative;
};

/// A step in the antiderivative at a real point where the integrand is real and continuous.
struct Jump {
  Assignment parameters;
  double at = 0;
  std::string size;
};

struct Options {
  bool find_jumps = false;
  /// Facts such as `a > 0`, `x > 1` and `Element[n, Integers]`. A symbol that they name is real,
  /// and only points that meet them count.
  std::vector<syntax::Expr> assumptions{};
  /// Only real points count at which the integrand is real, or all real points if there are none.
  bool real_variable = false;
};

struct Report {
  Verdict verdict = Verdict::undecided;
  /// Why the verdict is `undecided`.
  std::string reason;
  std::optional<Counterexample> counterexample;
  std::vector<Jump> jumps;
  int points_by_boost = 0;
  int points_by_arb = 0;
};

/// Compares the derivative of `antiderivative` with `integrand` at seeded real and complex points.
/// Throws `syntax::Error`, which names an assumption that is unreadable or contradictory.
Report verify(const syntax::Expr& integrand, const syntax::Expr& antiderivative,
              const syntax::Expr& variable, const Options& options = {});

}  // namespace primitiva::verifier
