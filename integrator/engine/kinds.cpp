#include "integrator/engine/kinds.h"

#include <algorithm>
#include <array>

#include "integrator/algebra/constants.h"
#include "integrator/algebra/power.h"

namespace primitiva::integrator {
namespace {

Scalar own_coefficient(const Base* base, long index) { return base->polynomial[index]; }

std::optional<Polynomial> last_argument(const Base* base) {
  return as_polynomial(with_scalar_coefficients(base->arguments.back()));
}

Scalar argument_coefficient(const Base* base, long index) {
  return last_argument(base).value_or(Polynomial())[index];
}

bool is_call_of_linear(const Base* base, std::string_view name, std::size_t arguments = 1) {
  return base->name == name && base->arguments.size() == arguments &&
         last_argument(base).value_or(Polynomial()).degree() == 1;
}

bool is_exponential(const Base* base) {
  return is_call_of_linear(base, "Power", 2) && !base->arguments[0].has_variable();
}

Scalar exponential_coefficient(const Base* base, long index) {
  return index == 2 ? to_scalar(base->arguments[0]) : argument_coefficient(base, index);
}

constexpr std::array kinds{
    FactorKind{"linear", "a + b*x", is_linear, own_coefficient},
    FactorKind{"quadratic", "a + b*x + c*x^2",
               [](const Base* base) { return base->polynomial.degree() == 2; }, own_coefficient},
    FactorKind{"higher", "", is_polynomial, nullptr},
    FactorKind{"sum", "", [](const Base* base) { return base->type == Base::Type::sum; }, nullptr},
    FactorKind{"product", "", [](const Base* base) { return base->type == Base::Type::product; },
               nullptr},
    FactorKind{"exponential", "c^(a + b*x)", is_exponential, exponential_coefficient},
    FactorKind{"sine", "Sin(a + b*x)",
               [](const Base* base) { return is_call_of_linear(base, "Sin"); },
               argument_coefficient},
    FactorKind{"cosine", "Cos(a + b*x)",
               [](const Base* base) { return is_call_of_linear(base, "Cos"); },
               argument_coefficient},
    FactorKind{"logarithm", "Log(a + b*x)",
               [](const Base* base) { return is_call_of_linear(base, "Log"); },
               argument_coefficient},
    FactorKind{"other", "", [](const Base* /*base*/) { return true; }, nullptr}};
static_assert(kinds.size() <= max_kinds);

}  // namespace

std::span<const FactorKind> factor_kinds() { return kinds; }

std::size_t kind_of(const Base* base) {
  return std::ranges::find_if(kinds,
                              [base](const FactorKind& kind) { return kind.matches(base); }) -
         kinds.begin();
}

}  // namespace primitiva::integrator
