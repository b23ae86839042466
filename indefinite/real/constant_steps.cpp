#include "indefinite/real/constant_steps.h"

#include "definite/undecided.h"
#include "indefinite/real/signs.h"
#include "indefinite/steps.h"

namespace primitiva::indefinite {
namespace {

// Each sign that is taken apart doubles the integrals.
constexpr int most_signs_apart = 6;

std::vector<Expr> steps_in(const Expr& expr, const Expr& x) {
  return parts_where(expr, [&](const Expr& part) {
    return (is_call(part, "Sign") || is_call(part, "Floor")) && contains(part, x);
  });
}

/// A symbol for each step, outer ones first.
class StandIns {
 public:
  StandIns(Expr integrand, const Expr& x) : integrand_(std::move(integrand)) {
    const std::vector<Expr> steps = steps_in(integrand_, x);
    std::string name = "s";
    for (auto step = steps.rbegin(); step != steps.rend(); ++step) {
      while (contains(integrand_, symbol(name)) || name == x.name() || steps_.contains(name))
        name += "s";
      integrand_ = substitute(integrand_, *step, symbol(name));
      steps_[name] = *step;
    }
  }

  [[nodiscard]] const Expr& integrand() const { return integrand_; }
  [[nodiscard]] Expr restored(const Expr& expr) const { return with(expr, steps_); }

  [[nodiscard]] std::string legend() const {
    std::string text;
    for (const auto& [name, step] : steps_)
      text += (text.empty() ? "" : ", ") + name + " = " + print(step);
    return text;
  }

  /// The conditions for every value of the steps. Nothing if one may fail.
  [[nodiscard]] std::optional<std::vector<Expr>> for_all_values(std::vector<Expr> nonzero) const {
    for (const auto& [name, step] : steps_) {
      std::vector<Expr> next;
      for (const Expr& divisor : nonzero) {
        if (!contains(divisor, symbol(name))) {
          next.push_back(divisor);
        } else if (is_call(step, "Sign")) {
          for (const long value : {-1, 1}) next.push_back(with(divisor, {{name, number(value)}}));
        } else if ((possible_signs(divisor, {}) & sign::zero) != 0) {
          return std::nullopt;
        }
      }
      nonzero = std::move(next);
    }
    if (std::ranges::any_of(nonzero, [](const Expr& divisor) {
          return is_closed(divisor) && (sign_of_constant(divisor) & sign::zero) != 0;
        })) {
      return std::nullopt;
    }
    std::erase_if(nonzero, is_closed);
    return nonzero;
  }

 private:
  Expr integrand_;
  Bindings steps_;
};

// Forms were chosen for a positive symbol, and under a root or in a call they may not suit -1.
bool hides_sign(const Expr& antiderivative, const Expr& x) {
  return !parts_where(with_usual_steps(antiderivative, x), [&](const Expr& part) {
            return (is_radical(part) ||
                    (part.kind() == Kind::call && !has_steps(call(part.name(), {x}), x))) &&
                   std::ranges::any_of(steps_in(part, x),
                                       [](const Expr& step) { return is_call(step, "Sign"); });
          }).empty();
}

integrator::Result between_steps(const Expr& integrand, const Expr& x, const Integrator& integrate,
                                 int signs_apart);

integrator::Result by_cases(const Expr& integrand, const Expr& step, const Expr& x,
                            const Integrator& integrate, int signs_apart) {
  integrator::Result result;
  Expr total;
  for (const Expr& value : {number(1), number(-1)}) {
    integrator::Result part =
        between_steps(substitute(integrand, step, value), x, integrate, signs_apart + 1);
    if (!part.antiderivative) return failure(part.status, part.message);
    total = total + (number(1) + value * step) / number(2) * *part.antiderivative;
    take_part(result, part, "signs-apart",
              "Integrate apart where " + print(step) + " is 1 and where it is -1.", total);
  }
  return result;
}

integrator::Result between_steps(const Expr& integrand, const Expr& x, const Integrator& integrate,
                                 int signs_apart) {
  const std::vector<Expr> steps = steps_in(integrand, x);
  if (steps.empty()) return integrate(integrand);
  const StandIns stand_ins(integrand, x);
  integrator::Result result = integrate(stand_ins.integrand());
  const auto nonzero = attempt([&] { return stand_ins.for_all_values(result.nonzero); });
  const bool holds = result.antiderivative && nonzero && *nonzero;
  const auto sign =
      std::ranges::find_if(steps, [](const Expr& step) { return is_call(step, "Sign"); });
  if (sign != steps.end() && signs_apart < most_signs_apart &&
      (!holds || hides_sign(stand_ins.restored(*result.antiderivative), x))) {
    integrator::Result apart = by_cases(integrand, *sign, x, integrate, signs_apart);
    if (apart.antiderivative || !holds) return apart;
  }
  if (!holds) {
    const bool is_limit = !result.antiderivative && result.status != integrator::Status::no_rule;
    return failure(
        is_limit ? result.status : integrator::Status::no_rule,
        is_limit ? result.message : "no rule for all values of the steps in " + print(integrand));
  }
  result.antiderivative = stand_ins.restored(*result.antiderivative);
  result.nonzero.clear();
  add_new(result.nonzero, **nonzero);
  for (integrator::Step& step : result.steps) step.state = stand_ins.restored(step.state);
  if (!result.explanations.empty()) {
    result.explanations[0].insert(0, "Hold " + stand_ins.legend() + " constant. ");
  }
  return result;
}

}  // namespace

integrator::Result with_steps_constant(const Expr& integrand, const Expr& x,
                                       const Integrator& integrate) {
  return between_steps(integrand, x, integrate, 0);
}

}  // namespace primitiva::indefinite
