#include "suites/generator/transcendental.h"

#include "suites/generator/forms.h"
#include "suites/generator/probe.h"

namespace primitiva::suites::generator {
namespace {

Forms with_shared_names(const std::string& text) {
  return read_forms(
#include "names.forms.inc"
      +text);
}

std::string circular_text() {
  return
#include "trig.forms.inc"
      ;
}

std::string hyperbolic_text() {
  std::string text = circular_text();
  for (const std::string_view call : {"Sin[", "Cos[", "Tan[", "Cot[", "Sec[", "Csc["}) {
    for (auto at = text.find(call); at != std::string::npos; at = text.find(call, at)) {
      text.insert(at + call.size() - 1, "h");
    }
  }
  return text;
}

Candidate drawn_from(const Forms& forms, Dice& dice) {
  const Form& form = forms.forms[dice.between(0, std::ssize(forms.forms) - 1)];
  try {
    const syntax::Expr integrand = instance(form.formula, forms.choices, dice);
    if (probe(integrand) != Probed::nonzero) return {};
    return {.integrand = print(integrand), .has_closed_form = form.has_closed_form};
  } catch (const syntax::Error&) {
    return {};
  }
}

}  // namespace

Candidate trig_integrand(Dice& dice) {
  static const Forms forms = with_shared_names(circular_text());
  return drawn_from(forms, dice);
}

Candidate hyperbolic_integrand(Dice& dice) {
  static const Forms forms = with_shared_names(hyperbolic_text());
  return drawn_from(forms, dice);
}

Candidate exponential_integrand(Dice& dice) {
  static const Forms forms = with_shared_names(
#include "exponential.forms.inc"
  );
  return drawn_from(forms, dice);
}

Candidate logarithm_integrand(Dice& dice) {
  static const Forms forms = with_shared_names(
#include "logarithm.forms.inc"
  );
  return drawn_from(forms, dice);
}

Candidate inverse_integrand(Dice& dice) {
  static const Forms forms = with_shared_names(
#include "inverse.forms.inc"
  );
  return drawn_from(forms, dice);
}

Candidate special_integrand(Dice& dice) {
  static const Forms forms = with_shared_names(
#include "special.forms.inc"
  );
  return drawn_from(forms, dice);
}

}  // namespace primitiva::suites::generator
