#include "suites/generator/probe.h"

#include <map>

#include "runtime/arb.h"
#include "syntax/numbers.h"

namespace primitiva::suites::generator {
namespace {

using syntax::Expr;
using syntax::Kind;

constexpr slong precision = 256;

class Enclosure {
 public:
  Enclosure() { acb_init(&value_); }
  Enclosure(const Enclosure&) = delete;
  Enclosure& operator=(const Enclosure&) = delete;
  ~Enclosure() { acb_clear(&value_); }

  operator acb_ptr() { return &value_; }  // NOLINT(google-explicit-constructor)

 private:
  acb_struct value_{};
};

bool apply_elementary(acb_ptr value, const std::string& name) {
  using Function = void (*)(acb_ptr, acb_srcptr, slong);
  static const std::map<std::string, Function> direct = {
      {"Log", acb_log},       {"Sin", acb_sin},       {"Cos", acb_cos},      {"Tan", acb_tan},
      {"Cot", acb_cot},       {"Sec", acb_sec},       {"Csc", acb_csc},      {"Sinh", acb_sinh},
      {"Cosh", acb_cosh},     {"Tanh", acb_tanh},     {"Coth", acb_coth},    {"Sech", acb_sech},
      {"Csch", acb_csch},     {"ArcSin", acb_asin},   {"ArcCos", acb_acos},  {"ArcTan", acb_atan},
      {"ArcSinh", acb_asinh}, {"ArcCosh", acb_acosh}, {"ArcTanh", acb_atanh}};
  static const std::map<std::string, Function> of_reciprocal = {
      {"ArcCot", acb_atan},   {"ArcSec", acb_acos},   {"ArcCsc", acb_asin},
      {"ArcCoth", acb_atanh}, {"ArcSech", acb_acosh}, {"ArcCsch", acb_asinh}};
  if (const auto found = direct.find(name); found != direct.end()) {
    found->second(value, value, precision);
    return true;
  }
  const auto found = of_reciprocal.find(name);
  if (found == of_reciprocal.end()) return false;
  acb_inv(value, value, precision);
  found->second(value, value, precision);
  return true;
}

void enclose_rational(acb_ptr value, const mpq_class& rational) {
  fmpq_t exact;
  fmpq_init_set_readonly(exact, rational.get_mpq_t());
  acb_set_fmpq(value, exact, precision);
  fmpq_clear_readonly(exact);
}

mpq_class arbitrary_value(const Expr& tree) {
  constexpr unsigned long prime = 1'000'003;
  return mpq_class(prime + tree.hash() % prime) / (2 * prime);
}

// False as soon as a part is unbounded, since a bounded function could hide that.
bool enclose(acb_ptr value, const Expr& tree, const mpq_class& point) {
  if (tree.kind() == Kind::number) {
    enclose_rational(value, tree.value());
  } else if (tree == syntax::symbol("E")) {
    acb_one(value);
    acb_exp(value, value, precision);
  } else if (tree == syntax::symbol("I")) {
    acb_onei(value);
  } else if (tree == syntax::symbol("Pi")) {
    acb_const_pi(value, precision);
  } else if (tree.kind() == Kind::symbol) {
    enclose_rational(value, tree.name() == "x" ? point : arbitrary_value(tree));
  } else if (tree.kind() == Kind::call) {
    const Expr& argument = tree.operands().back();
    if (!enclose(value, argument, point)) return false;
    if (!apply_elementary(value, tree.name())) {
      if (!contains(argument, syntax::symbol("x"))) return false;
      enclose_rational(value, arbitrary_value(tree));
    }
  } else {
    if (!enclose(value, tree.operands()[0], point)) return false;
    for (const Expr& operand : tree.operands().subspan(1)) {
      Enclosure next;
      if (!enclose(next, operand, point)) return false;
      if (tree.kind() == Kind::sum) acb_add(value, value, next, precision);
      if (tree.kind() == Kind::product) acb_mul(value, value, next, precision);
      if (tree.kind() == Kind::power) acb_pow(value, value, next, precision);
    }
  }
  return acb_is_finite(value) != 0;
}

}  // namespace

Probed probe(const Expr& tree) {
  Probed found = Probed::nonzero;
  for (const mpq_class& point : {mpq_class(37, 101), mpq_class(-61, 103), mpq_class(139, 107)}) {
    Enclosure value;
    if (!enclose(value, tree, point)) return Probed::undefined;
    if (acb_contains_zero(value) != 0) found = Probed::zero;
  }
  return found;
}

}  // namespace primitiva::suites::generator
