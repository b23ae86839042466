#include "integrator/engine/language/kinds.h"

namespace primitiva::integrator {

BaseKind kind_of_polynomial(long degree) {
  return degree == 1 ? BaseKind::linear : degree == 2 ? BaseKind::quadratic : BaseKind::higher;
}

BaseKind kind_of(Families families) {
  for (const auto& [family, kind] : {std::pair{Family::exponential, BaseKind::exponential},
                                     {Family::periodic, BaseKind::periodic},
                                     {Family::logarithm, BaseKind::logarithm},
                                     {Family::inverse, BaseKind::inverse},
                                     {Family::special, BaseKind::special}}) {
    if (families == family) {
      return kind;
    }
  }
  return BaseKind::mixed;
}

BaseKind kind_of(const Base* base) {
  if (is_polynomial(base)) {
    return kind_of_polynomial(base->degree());
  }
  if (is_algebraic(base)) {
    return base->is(Base::Type::sum) ? BaseKind::sum : BaseKind::product;
  }
  return kind_of(base->families);
}

}  // namespace primitiva::integrator
