#include "ginac/callers_calls.h"

#include <algorithm>

namespace primitiva::ginac {
namespace {

bool is_plain_call(const GiNaC::ex& expr) { return GiNaC::is_exactly_a<GiNaC::function>(expr); }

// Expanding a high power could take longer than the integral, and no limit on time holds here.
bool is_cheap_to_expand(const GiNaC::ex& expr) {
  constexpr long highest_power = 8;
  return std::none_of(expr.preorder_begin(), expr.preorder_end(), [](const GiNaC::ex& part) {
    return GiNaC::is_a<GiNaC::power>(part) && GiNaC::is_a<GiNaC::numeric>(part.op(1)) &&
           GiNaC::abs(GiNaC::ex_to<GiNaC::numeric>(part.op(1))) > highest_power;
  });
}

bool are_equal_arguments(const GiNaC::ex& left, const GiNaC::ex& right) {
  if (left.is_equal(right)) return true;
  if (GiNaC::is_a<GiNaC::lst>(left) || GiNaC::is_a<GiNaC::lst>(right)) return false;
  const GiNaC::ex difference = left - right;
  return is_cheap_to_expand(difference) && difference.expand().is_zero();
}

bool are_equal_calls(const GiNaC::ex& left, const GiNaC::ex& right) {
  return GiNaC::ex_to<GiNaC::function>(left).get_serial() ==
             GiNaC::ex_to<GiNaC::function>(right).get_serial() &&
         std::equal(left.begin(), left.end(), right.begin(), right.end(), are_equal_arguments);
}

}  // namespace

CallersCalls::CallersCalls(const GiNaC::ex& integrand, GiNaC::symtab& symbols) {
  GiNaC::exset seen;
  for (auto part = integrand.preorder_begin(); part != integrand.preorder_end(); ++part) {
    // A power of a quotient may return as a call.
    const bool is_power = GiNaC::is_a<GiNaC::power>(*part);
    if (!(is_power || is_plain_call(*part)) || !seen.insert(*part).second) continue;
    const GiNaC::ex returned = to_ex(to_tree(*part, symbols), symbols);
    if (is_plain_call(returned)) calls_.push_back({returned, *part});
  }
}

GiNaC::ex CallersCalls::operator()(const GiNaC::ex& expr) {
  if (is_plain_call(expr)) {
    for (const Call& call : calls_) {
      if (are_equal_calls(expr, call.returned)) return call.written;
    }
  }
  return expr.map(*this);
}

}  // namespace primitiva::ginac
