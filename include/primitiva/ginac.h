// The integrator on GiNaC's expressions; link primitiva::ginac. Like GiNaC, it is for one thread.
#pragma once

#include <ginac/ginac.h>
#include <primitiva/definite.h>
#include <primitiva/indefinite.h>
#include <primitiva/integrate.h>

#include <optional>
#include <utility>
#include <vector>

namespace primitiva::integrator {

struct GinacResult {
  /// In the caller's own symbols. Present exactly when `details.status` is `solved`.
  std::optional<GiNaC::ex> antiderivative;
  /// Expressions in the parameters that must not vanish.
  std::vector<GiNaC::ex> nonzero;
  /// The small form of the answer, the steps, and the reason for a failure.
  Result details;
  /// What the names in the trees of `details` stand for.
  GiNaC::symtab symbols;
};

/// Finds an antiderivative that holds on principal branches for all complex values. An integrand
/// that has no tree, such as a matrix, gets the status `bad_input`.
GinacResult integrate(const GiNaC::ex& integrand, const GiNaC::symbol& variable,
                      const Options& options = {});

/// A tree of equal value, the same on every run. A float becomes the simplest fraction that rounds
/// to it. Throws `syntax::Error` for anything but numbers, symbols, arithmetic, functions
/// and conditions.
syntax::Expr to_tree(const GiNaC::ex& expr);
/// Also enters each new symbol in `symbols`. If its name is taken, `a` becomes `a_2`, `a_3`, ...
syntax::Expr to_tree(const GiNaC::ex& expr, GiNaC::symtab& symbols);

/// An expression of equal value. A name that `symbols` lacks gets a new symbol, entered there.
/// Throws `syntax::Error` for an unknown function and at a pole.
GiNaC::ex to_ex(const syntax::Expr& tree, GiNaC::symtab& symbols);

// Functions that GiNaC lacks, on Wolfram's conventions. They work with diff, evalf and subs.

GiNaC::ex acoth(const GiNaC::ex& z);
GiNaC::ex hyp2f1(const GiNaC::ex& a, const GiNaC::ex& b, const GiNaC::ex& c, const GiNaC::ex& z);
GiNaC::ex appell_f1(const GiNaC::ex& a, const GiNaC::ex& b1, const GiNaC::ex& b2,
                    const GiNaC::ex& c, const GiNaC::ex& x, const GiNaC::ex& y);
/// The elliptic integrals take the parameter m = k^2, where GiNaC's complete ones take k.
GiNaC::ex elliptic_f(const GiNaC::ex& amplitude, const GiNaC::ex& m);
GiNaC::ex elliptic_e(const GiNaC::ex& amplitude, const GiNaC::ex& m);
GiNaC::ex elliptic_pi(const GiNaC::ex& n, const GiNaC::ex& amplitude, const GiNaC::ex& m);
/// The sum of `term` over the values of `root` at which `polynomial` vanishes.
GiNaC::ex root_sum(const GiNaC::ex& polynomial, const GiNaC::ex& term, const GiNaC::symbol& root);

}  // namespace primitiva::integrator

namespace primitiva::ginac {

using integrator::to_ex;
using integrator::to_tree;

GiNaC::ex sign(const GiNaC::ex& z);
GiNaC::ex floor(const GiNaC::ex& z);
/// The value of the first case whose condition holds. `subs` leaves the other values alone.
GiNaC::ex piecewise(const std::vector<std::pair<GiNaC::ex, GiNaC::ex>>& cases,
                    const GiNaC::ex& otherwise);

// A condition is a relational, or one of these.

GiNaC::ex all_of(const GiNaC::exvector& conditions);
GiNaC::ex any_of(const GiNaC::exvector& conditions);
GiNaC::ex is_whole(const GiNaC::ex& value);

/// For the limits of integrals. GiNaC takes it for an ordinary constant.
const GiNaC::ex& infinity();

}  // namespace primitiva::ginac

namespace primitiva::indefinite {

/// As `Options`.
struct GinacOptions {
  Style style = Style::small;
  bool real = false;
  /// Relationals, and `ginac::is_whole(n)`.
  GiNaC::exvector assumptions{};
  bool record_steps = false;
  std::chrono::duration<double> time_limit = std::chrono::seconds(10);
};

/// Each `realsymbol` is assumed real and each `possymbol` positive; as the variable, either implies
/// `real`. An unreadable or contradictory assumption gets the status `bad_input`.
integrator::GinacResult integrate(const GiNaC::ex& integrand, const GiNaC::symbol& variable,
                                  const GinacOptions& options = {});

}  // namespace primitiva::indefinite

namespace primitiva::definite {

struct GinacOptions {
  /// Relationals, and `ginac::is_whole(n)`. Every parameter is real, and a `possymbol` positive.
  GiNaC::exvector assumptions{};
  std::chrono::duration<double> time_limit = std::chrono::seconds(10);
};

struct GinacResult {
  /// The exact value, unless there is none or it holds a `Root`, which GiNaC lacks.
  std::optional<GiNaC::ex> value;
  /// What the value needs beyond the assumptions.
  GiNaC::exvector conditions;
  /// The status, the decimal value, and the reason for a failure.
  Result details;
  /// What the names in the trees of `details` stand for.
  GiNaC::symtab symbols;
};

/// A limit may be `ginac::infinity()` or its negative. Throws as `integrate` on trees does, and for
/// an expression that has no tree.
GinacResult integrate(const GiNaC::ex& integrand, const GiNaC::symbol& variable,
                      const GiNaC::ex& lower, const GiNaC::ex& upper,
                      const GinacOptions& options = {});

}  // namespace primitiva::definite
