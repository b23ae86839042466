#include "ginac/numeric_value.h"

#include <array>

#include "verifier/evaluation/ball_evaluator.h"
#include "verifier/graph/compiler.h"

namespace primitiva::ginac {
namespace {

// Cancellation in a series can cost many times the bits that are wanted.
constexpr int max_doublings = 5;

// Zero if the ball holds zero, so that a real value has no imaginary dust.
GiNaC::numeric rounded(arb_srcptr ball, slong digits) {
  if (arb_contains_zero(ball) != 0) return 0;
  const std::unique_ptr<char, void (*)(void*)> text(arf_get_str(arb_midref(ball), digits + 3),
                                                    flint_free);
  return GiNaC::ex_to<GiNaC::numeric>(GiNaC::numeric(text.get()).evalf());
}

std::optional<GiNaC::numeric> evaluate(const syntax::Expr& tree) {
  verifier::Graph graph;
  verifier::Compiler compiler(graph, "", false);
  const std::array output = {compiler.compile(tree)};
  if (!compiler.parameters().empty()) return std::nullopt;
  verifier::BallEvaluator evaluator(graph, output, verifier::SpecialValues::computed);
  const slong digits = GiNaC::Digits;
  const slong bits = digits * 10 / 3 + 8;
  for (int doublings = 0; doublings <= max_doublings; ++doublings) {
    evaluator.run({}, (bits + 32) << doublings);
    acb_srcptr value = evaluator[output[0]];
    const bool is_zero = doublings == max_doublings && verifier::log2_upper_bound(value) < -bits;
    if (is_zero || acb_rel_accuracy_bits(value) >= bits) {
      return rounded(acb_realref(value), digits) + GiNaC::I * rounded(acb_imagref(value), digits);
    }
  }
  return std::nullopt;
}

}  // namespace

std::optional<GiNaC::numeric> numeric_value(const syntax::Expr& tree) {
  try {
    return evaluate(tree);
  } catch (const syntax::Error&) {
    return std::nullopt;
  } catch (const verifier::Unsupported&) {
    return std::nullopt;
  }
}

std::optional<GiNaC::numeric> numeric_value(const GiNaC::ex& expr) {
  try {
    return numeric_value(to_tree(expr));
  } catch (const syntax::Error&) {
    return std::nullopt;
  }
}

}  // namespace primitiva::ginac
