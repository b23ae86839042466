// Integrates a GiNaC expression, and has the independent verifier check the answer.
#include <ginac/ginac.h>
#include <primitiva/ginac.h>
#include <primitiva/verify.h>

#include <iostream>

int main() {
  namespace integrator = primitiva::integrator;
  namespace verifier = primitiva::verifier;

  const GiNaC::symbol a("a");
  const GiNaC::symbol b("b");
  const GiNaC::symbol x("x");
  const GiNaC::ex integrand = x * GiNaC::sqrt(a + b * x);

  const auto result = integrator::integrate(integrand, x);
  if (!result.antiderivative) {
    std::cerr << result.details.message << '\n';
    return 1;
  }

  const verifier::Report report =
      verifier::verify(integrator::to_tree(integrand), integrator::to_tree(*result.antiderivative),
                       integrator::to_tree(x));
  std::cout << primitiva::syntax::print(result.details.antiderivative.value()) << '\n'
            << verifier::name(report.verdict) << '\n';
  return report.verdict == verifier::Verdict::verified ? 0 : 1;
}
