#include "integrator/engine/explanation.h"

#include <algorithm>
#include <array>

#include "integrator/algebra/kernels/derivative.h"
#include "integrator/engine/language/formula_compiler.h"

namespace primitiva::integrator {
namespace {

std::string parts_text(const Term& u, const View& view) {
  const syntax::Expr slope = view.of_integrand(as_term(*view.integrand) / u);
  const std::string factor = slope == syntax::number(1)          ? ""
                             : slope.kind() == syntax::Kind::sum ? "(" + print(slope) + ") "
                                                                 : print(slope) + " ";
  return "u = " + print(view.of_factor(u)) + " and dv = " + factor + "d" + view.variable;
}

// The factors that the finished part has with the same exponent.
Term undifferentiated(const Derivation& step, const Integrand& integrand, Families families) {
  Term found;
  for (const auto& [base, exponent] : integrand.factors) {
    const auto has_it = [&, base = base, exponent = exponent](const Term& term) {
      return term.exponent_of(base) == exponent;
    };
    if (base->families.within(families) &&
        std::ranges::all_of(step.rewrite.done().terms(), has_it)) {
      found.multiply(base, exponent);
    }
  }
  return found;
}

std::string fractions_text(const Derivation& step, const View& view) {
  Sum fractions = derivative_of(step.rewrite.done()).value_or(Sum());
  for (const Pending& part : step.rewrite.pending()) {
    fractions.add(part.multiplier, as_term(part.integrand));
  }
  std::string text = print(view.of_integrand(as_term(*view.integrand))) + " =";
  for (const Term& fraction : fractions.terms()) {
    const std::string term = print(view.of_factor(fraction.constant_part()) *
                                   view.of_integrand(fraction.variable_part()));
    const bool is_first = text.ends_with('=');
    text += is_first ? " " + term : term.starts_with('-') ? " - " + term.substr(1) : " + " + term;
  }
  return text;
}

struct Blank {
  std::string_view name;
  std::string (*text)(const Derivation& step, const View& view);
};

constexpr std::array<Blank, 8> blanks{{
    {"{f}", [](const Derivation&,
               const View& view) { return print(view.of_integrand(as_term(*view.integrand))); }},
    {"{t}", [](const Derivation&, const View& view) { return view.substitution.value_or(""); }},
    {"{fractions}", fractions_text},
    {"{parts of kernels}",
     [](const Derivation&, const View& view) {
       return parts_text(separate(*view.integrand, transcendental_families).chosen, view);
     }},
    {"{parts of the algebraic factor}",
     [](const Derivation&, const View& view) {
       return parts_text(separate(*view.integrand, transcendental_families).rest, view);
     }},
    {"{parts of primitives}",
     [](const Derivation& step, const View& view) {
       const Term u = undifferentiated(step, *view.integrand, primitive_families);
       return parts_text(
           u.has_variable() ? u : separate(*view.integrand, primitive_families).chosen, view);
     }},
    {"{parts of the same power}",
     [](const Derivation& step, const View& view) {
       return parts_text(undifferentiated(step, *view.integrand, Family::algebraic), view);
     }},
    {"{parts of the first factor}",
     [](const Derivation&, const View& view) {
       return parts_text(product_of({view.integrand->factors[0]}), view);
     }},
}};

const Blank* blank_at(std::string_view text) {
  const auto* const found = std::ranges::find_if(
      blanks, [text](const Blank& blank) { return text.starts_with(blank.name); });
  return found == blanks.end() ? nullptr : found;
}

std::string wording_of(const Derivation& step, const View& view) {
  const Rule& rule = *step.rule;
  const bool names_substitution = rule.says.find("{t}") != std::string::npos;
  if (names_substitution && leaves_constant(step)) {
    return "Recognise {f} as a derivative";
  }
  if (names_substitution) {
    return view.substitution ? rule.says : "Rewrite {f}";
  }
  const char* usual = !rule.gives                      ? "Rewrite {f}"
                      : step.rewrite.pending().empty() ? "Use the known integral of {f}"
                                                       : "Use a reduction formula for {f}";
  return (rule.says.empty() ? usual : rule.says) + (view.substitution ? ", with {t}" : "");
}

}  // namespace

bool leaves_constant(const Derivation& step) {
  const std::vector<Pending>& left = step.rewrite.pending();
  return left.size() == 1 && left[0].substitution && left[0].integrand == Integrand();
}

std::string explanation_of(const Derivation& step, const View& view) {
  const std::string wording = wording_of(step, view);
  std::string text;
  for (std::string_view rest = wording; !rest.empty();) {
    const Blank* blank = blank_at(rest);
    text += blank != nullptr ? blank->text(step, view) : std::string(1, rest[0]);
    rest.remove_prefix(blank != nullptr ? blank->name.size() : 1);
  }
  return text + ".";
}

void require_known_blanks(std::string_view says) {
  for (auto open = says.find('{'); open != std::string_view::npos;
       open = says.find('{', open + 1)) {
    if (blank_at(says.substr(open)) == nullptr) {
      throw RuleError("there is no blank " +
                      std::string(says.substr(open, says.find('}', open) - open + 1)));
    }
  }
}

}  // namespace primitiva::integrator
