#include "suites/generator/probe.h"

#include <acb.h>

#include <map>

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

void apply(acb_ptr value, const std::string& name) {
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
  } else {
    acb_inv(value, value, precision);
    of_reciprocal.at(name)(value, value, precision);
  }
}

void enclose_rational(acb_ptr value, const mpq_class& rational) {
  fmpq_t exact;
  fmpq_init_set_readonly(exact, rational.get_mpq_t());
  acb_set_fmpq(value, exact, precision);
  fmpq_clear_readonly(exact);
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
  } else if (tree.kind() == Kind::symbol) {
    enclose_rational(value, point);
  } else {
    if (!enclose(value, tree.operands()[0], point)) return false;
    if (tree.kind() == Kind::call) apply(value, tree.name());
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
