// Lets a step ask for the integral of a part of its integrand.
#pragma once

#include <optional>

#include "integrator/algebra/scoped.h"
#include "integrator/algebra/terms/sum.h"

namespace primitiva::integrator {

/// An integrand as the derivative of `done`, plus `rest`.
struct Reduced {
  /// Has no logarithm, inverse function or special function that the integrand lacks.
  Sum done;
  /// The base integrands whose integrals would bring one.
  Sum rest;
};

class Subsolver : public Scoped<Subsolver> {
 public:
  virtual std::optional<Sum> antiderivative(const Term& integrand) = 0;
  virtual std::optional<Reduced> reduced(const Term& integrand) = 0;
  /// From now on `reduced` leaves this integrand whole. Reducing a rest again could go on for ever.
  virtual void note_reduced(const Term& rest) = 0;
  /// Whether the integrand is the user's own or a term of it, which is worth a costly method.
  [[nodiscard]] virtual bool is_near_top() const = 0;

 protected:
  ~Subsolver() = default;
};

}  // namespace primitiva::integrator
