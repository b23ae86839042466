#include "definite/numerics/curve.h"

#include <array>
#include <cmath>
#include <limits>

#include "definite/undecided.h"
#include "verifier/evaluation/ball_evaluator.h"
#include "verifier/evaluation/estimator.h"
#include "verifier/graph/compiler.h"

namespace primitiva::definite {
namespace {

constexpr long double relative_tolerance = 1e-12L;
constexpr slong max_precision = 4096;
// The bits at which a value counts as zero. Special functions are too slow for more.
constexpr slong zero_precision = 1024;
constexpr slong special_zero_precision = 256;
// Work is counted and not timed, so that no result depends on the machine.
constexpr long max_evaluations = 1'500'000;
constexpr double max_ball_work = 1.5e7;

std::array<verifier::NodeId, 1> compiled(const Expr& expr, const std::string& variable,
                                         verifier::Graph& graph) {
  verifier::Compiler compiler(graph, variable, false);
  const verifier::NodeId output = compiler.compile(expr);
  if (!compiler.parameters().empty()) throw Undecided("cannot evaluate " + print(expr));
  return {output};
}

std::optional<long double> settled_part(arb_srcptr part, long double middle, bool may_vanish) {
  if (arb_is_zero(part) != 0 || (may_vanish && arb_contains_zero(part) != 0)) return 0;
  if (arb_rel_accuracy_bits(part) < std::numeric_limits<long double>::digits) return std::nullopt;
  // What underflows must keep its sign.
  return middle != 0 ? middle : arf_sgn(arb_midref(part)) * std::numeric_limits<long double>::min();
}

}  // namespace

struct Curve::Evaluators {
  Evaluators(const Expr& expr, const std::string& variable)
      : output(compiled(expr, variable, graph)),
        hardware(graph, output),
        balls(graph, output, verifier::SpecialValues::computed) {}

  verifier::Graph graph;
  std::array<verifier::NodeId, 1> output;
  verifier::Estimator<long double> hardware;
  verifier::BallEvaluator balls;
  long evaluations = 0;
};

Curve::Curve(const Expr& expr, const Expr& variable)
    : evaluators_(std::make_unique<Evaluators>(expr, variable.name())) {}

Curve::~Curve() = default;

Complex Curve::roughly(long double x) {
  evaluators_->hardware.move(x);
  const auto& estimate = evaluators_->hardware[evaluators_->output[0]];
  return estimate.is_finite() ? estimate.snapped() : Complex(std::nanl(""));
}

Complex Curve::precisely(long double x, long double tolerance) {
  auto& [graph, output, hardware, balls, evaluations] = *evaluators_;
  if (++evaluations > max_evaluations) throw Undecided("quadrature takes too many points");
  hardware.move(x);
  if (const auto& estimate = hardware[output[0]];
      estimate.is_finite() && estimate.error <= tolerance + relative_tolerance * estimate.size()) {
    return estimate.value;
  }
  const slong first = 96 + std::min<slong>(std::abs(std::ilogb(x == 0 ? 1 : x)), max_precision / 4);
  for (slong precision = first; precision <= max_precision; precision *= 2) {
    if (balls.work() > max_ball_work || !balls.try_run({.parameters = {}, .x = x}, precision))
      break;
    const Complex value = verifier::midpoint(balls[output[0]]);
    const long double radius = std::exp2l(verifier::log2_radius(balls[output[0]]));
    if (std::isfinite(std::abs(value)) &&
        radius <= tolerance + relative_tolerance * std::abs(value)) {
      return value;
    }
  }
  throw Undecided("the integrand has no value at some point");
}

std::optional<Complex> approximate(const Expr& closed) {
  verifier::Graph graph;
  const auto output = attempt([&] { return compiled(closed, "", graph); });
  if (!output) return std::nullopt;
  verifier::BallEvaluator balls(graph, *output, verifier::SpecialValues::computed);
  const slong last = function_class(closed) > syntax::FunctionClass::elementary
                         ? special_zero_precision
                         : zero_precision;
  for (slong precision = 128; precision <= max_precision; precision *= 2) {
    if (precision <= special_zero_precision) {
      balls.run({}, precision);
    } else if (!balls.try_run({}, precision)) {
      break;
    }
    const acb_srcptr ball = balls[(*output)[0]];
    const bool may_vanish =
        precision >= last && verifier::log2_radius(ball) < -0.6 * static_cast<double>(precision);
    const Complex middle = verifier::midpoint(ball);
    const auto real = settled_part(acb_realref(ball), middle.real(), may_vanish);
    const auto imaginary = settled_part(acb_imagref(ball), middle.imag(), may_vanish);
    if (real && imaginary) return Complex(*real, *imaginary);
    if (precision >= last && acb_is_finite(ball) == 0) break;
  }
  return std::nullopt;
}

std::string decimal(const Expr& closed, int digits) {
  verifier::Graph graph;
  const auto output = compiled(closed, "", graph);
  verifier::BallEvaluator balls(graph, output, verifier::SpecialValues::computed);
  for (slong precision = 128; precision <= max_precision; precision *= 2) {
    balls.run({}, precision);
    if (acb_rel_accuracy_bits(balls[output[0]]) > 4L * digits + 16) break;
  }
  return verifier::decimal_text(balls[output[0]], digits);
}

std::string decimal(Complex value, int digits) {
  return verifier::decimal_text(verifier::Ball(value), digits);
}

Expr exactly(long double value) {
  const auto high = static_cast<double>(value);
  if (!std::isfinite(high)) throw Undecided("a number is too large");
  return number(mpq_class(high) + mpq_class(static_cast<double>(value - high)));
}

}  // namespace primitiva::definite
