#include "indefinite/real/real.h"

#include "definite/parameters/samples.h"
#include "definite/undecided.h"
#include "indefinite/readable/conjugates.h"
#include "indefinite/real/gluing.h"
#include "indefinite/real/holes.h"
#include "indefinite/real/inspection.h"
#include "indefinite/real/intervals.h"
#include "indefinite/real/real_forms.h"
#include "indefinite/real/signs.h"
#include "indefinite/steps.h"

namespace primitiva::indefinite {
namespace {

// The values of the parameters, of any sign that the assumptions allow, at which an answer that
// was made for the first is looked at again.
constexpr unsigned further_parameter_samples = 6;
// Each way from zero: enough to tell how a jump changes from one period to the next, and to meet
// each.
constexpr long double periods_to_glue = 4.3L;
constexpr long double periods_to_inspect = 0.6L;

class Mender {
 public:
  Mender(const RealProblem& problem, Expr integrand)
      : problem_(problem), integrand_(std::move(integrand)), x_(problem.x) {
    parameter_facts_.integers = problem.facts.integers;
    for (const Relation& relation : problem.facts.relations) {
      (contains(relation.difference, x_) ? bounds_ : parameter_facts_.relations)
          .push_back(relation);
    }
  }

  [[nodiscard]] Region recording_region() const { return region_at(0, true); }

  /// Abs[u] is u*Sign[u] only for real u. Throws `Undecided` if that fails where it matters.
  void require_real_steps() const {
    for (const Expr& step : parts_where(problem_.integrand, [&](const Expr& part) {
           return (is_call(part, "Abs") || is_call(part, "Sign")) && contains(part, x_);
         })) {
      const Expr& u = step.operands()[0];
      if (within(possible_signs(in_basic_functions(u), problem_.facts.relations), sign::real))
        continue;
      Region region = region_at(0);
      Values argument(u, x_, region);
      Values whole(problem_.integrand, x_, region);
      const Line line = line_for(u, region);
      for (const Cell& cell : line.cells) {
        if (cell.is_allowed && !is_real(argument.at(cell.middle())) &&
            is_real(whole.at(cell.middle()))) {
          throw Undecided("no rule for " + print(step) + " where " + print(u) +
                          " is not real, as at " + print(x_) + " = " +
                          decimal(Complex(cell.middle()), 3) + "; assume a range of " + print(x_));
        }
      }
    }
  }

  void mend(integrator::Result& result) {
    try {
      Region region = region_at(0);
      const Line first = line_for(*result.antiderivative, region);
      if (first.has_real_integrand) {
        take_step(result, "real-form", "Write the logarithms in a form that is real.",
                  with_real_calls(*result.antiderivative, first, problem_.facts.relations, region));
      }
      take_step(result, "continuous-form", "Add steps that cancel the jumps.",
                glued(*result.antiderivative, first, region));
      fill_holes(result, first, region);
      if (auto flaw = first_flaw(integrand_, *result.antiderivative, first, region)) {
        result.caveats.insert(
            result.caveats.begin(),
            *flaw + where(region) +
                (region.sample().empty() ? "" : "; assumptions on the parameters may help"));
      } else {
        try_other_parameters(result, region);
      }
    } catch (const std::runtime_error& obstacle) {
      result.caveats.push_back(
          std::string("it could not be checked that the answer is real and continuous: ") +
          obstacle.what());
    } catch (const OutOfTime&) {
      result.caveats.emplace_back("there was no time to make the answer real and continuous");
    }
  }

 private:
  [[nodiscard]] Region region_at(unsigned seed, bool records = false) const {
    std::vector<Expr> all{integrand_, x_};
    for (const Relation& relation : problem_.facts.relations) all.push_back(relation.difference);
    std::optional<Bindings> sample =
        draw_sample(free_symbols(call("List", all)), problem_.facts, seed);
    if (!sample) throw Undecided("no values of the parameters were found");
    sample->erase(x_.name());
    Region region(parameter_facts_, *sample, problem_.deadline);
    if (!records) region.stop_recording();
    return region;
  }

  Line line_for(const Expr& antiderivative, Region& region,
                long double periods = periods_to_glue) const {
    return line_of(integrand_, antiderivative, x_, bounds_, periods, region);
  }

  static std::string where(const Region& region) {
    std::string text;
    for (const auto& [name, value] : region.sample()) {
      text += (text.empty() ? " for " : ", ") + name + " = " + decimal(value, 3);
    }
    return text;
  }

  void fill_holes(integrator::Result& result, const Line& line, Region& region) const {
    const std::optional<Expr> hole = first_hole(integrand_, *result.antiderivative, line, region);
    if (!hole) return;
    const auto other = attempt([&] { return with_root_below(*result.antiderivative, x_); });
    if (other && *other && !first_hole(integrand_, **other, line_for(**other, region), region)) {
      take_step(result, "root-below", "Move the root below the line, so that nothing is 0/0.",
                **other);
    } else {
      result.caveats.push_back("the answer has no value at " + print(x_) + " = " + print(*hole) +
                               ", where its limit is meant");
    }
  }

  void try_other_parameters(integrator::Result& result, const Region& first) const {
    const Expr& answer = result.antiderivative.value();
    for (unsigned seed = 1; !first.sample().empty() && seed <= further_parameter_samples; ++seed) {
      Region region = region_at(seed);
      const Line line = line_for(answer, region, periods_to_inspect);
      if (const auto flaw = line.has_real_integrand ? first_flaw(integrand_, answer, line, region)
                                                    : std::nullopt) {
        result.caveats.push_back(*flaw + where(region) + "; it was made" + where(first) +
                                 ", and assumptions choose others");
        return;
      }
    }
  }

  const RealProblem& problem_;
  Expr integrand_;
  const Expr& x_;
  Relations bounds_;
  Facts parameter_facts_;
};

integrator::Result by_route(const RealProblem& problem, const Expr& form) {
  const Expr& x = problem.x;
  integrator::Result result = with_steps_constant(form, x, problem.integrate);
  if (!result.antiderivative) return result;
  if (form != problem.integrand) {
    begin_with(result, "signs", "Write the integrand with signs, for real " + print(x) + ".", form,
               x);
  }
  restate(result, problem.restyle(with_usual_steps(*result.antiderivative, x)));
  Mender(problem, in_signs_and_floors(problem.integrand, x)).mend(result);
  return result;
}

std::optional<integrator::Result> by_interval_route(const RealProblem& problem) {
  Mender mender(problem, in_signs_and_floors(problem.integrand, problem.x));
  const Integrator styled = [&](const Expr& part) {
    integrator::Result found = problem.integrate(part);
    if (found.antiderivative) restate(found, problem.restyle(*found.antiderivative));
    return found;
  };
  try {
    Region region = mender.recording_region();
    integrator::Result result = by_intervals(problem.integrand, problem.x, styled, region);
    mender.mend(result);
    return result;
  } catch (const std::runtime_error&) {
    return std::nullopt;
  } catch (const OutOfTime&) {
    return std::nullopt;
  }
}

bool is_better(const integrator::Result& one, const integrator::Result& other) {
  const auto cost = [](const integrator::Result& result) {
    return std::pair(result.caveats.size(), written_size(*result.antiderivative));
  };
  return !other.antiderivative || (one.antiderivative && cost(one) < cost(other));
}

}  // namespace

integrator::Result on_real_line(const RealProblem& problem) {
  const Expr& x = problem.x;
  std::vector<Expr> forms;
  try {
    for (const Expr& form :
         {without_roots_of_squares(problem.integrand, x, true),
          without_roots_of_squares(problem.integrand, x, false), problem.integrand}) {
      const Expr signs = in_signs_and_floors(form, x);
      if (std::ranges::count(forms, signs) == 0) forms.push_back(signs);
    }
    Mender(problem, forms.back()).require_real_steps();
  } catch (const std::runtime_error& refusal) {
    return failure(integrator::Status::no_rule, refusal.what());
  } catch (const OutOfTime&) {
    return failure(integrator::Status::out_of_time, "the time limit was reached");
  }
  integrator::Result best;
  for (const Expr& form : forms) {
    integrator::Result result = by_route(problem, form);
    if (is_better(result, best)) best = std::move(result);
    if (best.antiderivative && best.caveats.empty()) break;
  }
  // A single sign reads best as it is.
  const bool has_several =
      parts_where(forms.back(), [](const Expr& part) { return is_call(part, "Sign"); }).size() > 1;
  const bool is_fine = best.antiderivative && best.caveats.empty() && !has_several;
  if (!is_fine && has_steps(problem.integrand, x)) {
    if (auto other = by_interval_route(problem); other && is_better(*other, best))
      best = std::move(*other);
  }
  return best;
}

}  // namespace primitiva::indefinite
