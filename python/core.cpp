// The module primitiva._core: trees, and the libraries' functions on them. _core.pyi describes it.
#include <primitiva/definite.h>
#include <primitiva/indefinite.h>
#include <primitiva/verify.h>
#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

#include <array>
#include <chrono>

#include "definite/claim.h"
#include "runtime/cancellation.h"
#include "syntax/functions.h"
#include "syntax/reader.h"

namespace primitiva::python {
namespace {

namespace py = pybind11;
using syntax::Expr;
using Exprs = std::vector<Expr>;
using Seconds = std::chrono::duration<double>;

// Soon enough for a person, and seldom enough that waiting for the GIL costs little.
constexpr Seconds between_signal_checks(0.05);
// The libraries stop by themselves at the time limit, and get this long to say what they have.
constexpr Seconds grace(0.2);

void set_error(const char* kind, const char* message) {
  PyErr_SetString(py::module_::import("primitiva.errors").attr(kind).ptr(), message);
}

bool is_main_thread() {
  const py::module_ threading = py::module_::import("threading");
  return threading.attr("current_thread")().is(threading.attr("main_thread")());
}

/// Runs the work without the GIL, until it ends, its time is up, or a signal's handler raises.
template <class Work>
auto interruptibly(Seconds time_limit, const Work& work) {
  const auto start = std::chrono::steady_clock::now();
  const bool gets_signals = is_main_thread();
  Seconds next_check = between_signal_checks;
  const runtime::Cancellation cancellation([&] {
    const Seconds taken = std::chrono::steady_clock::now() - start;
    if (taken > time_limit) return true;
    if (!gets_signals || taken < next_check) return false;
    next_check = taken + between_signal_checks;
    const py::gil_scoped_acquire locked;
    return PyErr_CheckSignals() != 0;
  });
  try {
    const py::gil_scoped_release unlocked;
    return work();
  } catch (const runtime::Cancelled&) {
    if (PyErr_Occurred() == nullptr) set_error("Timeout", "the work stopped at the time limit");
    throw py::error_already_set();
  }
}

// Through hexadecimal text, since Python refuses to convert long decimals.
mpz_class to_gmp(const py::int_& value) {
  return mpz_class(py::str("{:x}").format(value).cast<std::string>(), 16);
}

py::object to_python(const mpz_class& value) {
  if (value.fits_slong_p()) return py::int_(value.get_si());
  return py::reinterpret_steal<py::object>(
      PyLong_FromString(value.get_str(16).c_str(), nullptr, 16));
}

template <class Enum, std::size_t Size>
Enum named(const std::array<std::string_view, Size>& names, const std::string& name,
           const std::string& what) {
  const auto* found = std::ranges::find(names, name);
  if (found != names.end()) return static_cast<Enum>(found - names.begin());
  std::string message = "unknown " + what + " '" + name + "'; use one of:";
  for (const std::string_view one : names) message += " " + std::string(one);
  throw syntax::Error(message);
}

template <class Enum, std::size_t Size>
std::string_view name_of(const std::array<std::string_view, Size>& names, Enum value) {
  return names.at(static_cast<std::size_t>(value));
}

// Each in the order of its enumeration.
constexpr auto kinds =
    std::to_array<std::string_view>({"number", "symbol", "sum", "product", "power", "call"});
constexpr auto formats = std::to_array<std::string_view>(
    {"wolfram", "infix", "latex", "sympy", "maxima", "fricas", "giac"});
constexpr auto styles = std::to_array<std::string_view>({"small", "readable"});
constexpr auto statuses =
    std::to_array<std::string_view>({"solved", "no_rule", "too_large", "out_of_time", "bad_input"});
constexpr auto definite_statuses =
    std::to_array<std::string_view>({"exact", "numeric", "diverges", "unknown"});

/// Reads a field by value, so that no tree in Python points into a result that has gone.
template <class Class, class Field>
auto copy_of(Field Class::*field) {
  return [field](const Class& object) { return object.*field; };
}

void define_trees(py::module_& module) {
  py::class_<Expr>(module, "Tree")
      .def_property_readonly("kind", [](const Expr& tree) { return name_of(kinds, tree.kind()); })
      .def_property_readonly("name", &Expr::name)
      .def_property_readonly(
          "operands",
          [](const Expr& tree) { return Exprs(tree.operands().begin(), tree.operands().end()); })
      .def_property_readonly("ratio",
                             [](const Expr& tree) {
                               if (tree.kind() != syntax::Kind::number) throw py::type_error();
                               return py::make_tuple(to_python(tree.value().get_num()),
                                                     to_python(tree.value().get_den()));
                             })
      .def("text",
           [](const Expr& tree, const std::string& format) {
             return syntax::print(tree, named<syntax::Format>(formats, format, "format"));
           })
      .def("__hash__", &Expr::hash)
      .def(
          "__eq__", [](const Expr& left, const Expr& right) { return left == right; },
          py::is_operator());
  module.def("number", [](const py::int_& above, const py::int_& below) {
    return syntax::number(to_gmp(above)) / syntax::number(to_gmp(below));
  });
  module.def("symbol", &syntax::symbol);
  module.def("sum", &syntax::sum);
  module.def("product", &syntax::product);
  module.def("power", &syntax::power);
  module.def("call", &syntax::call);
  module.def("leaf_size", &syntax::leaf_size);
  module.def("sympy_spellings", [] {
    std::vector<std::tuple<std::string_view, std::optional<std::size_t>, std::string_view>> rows;
    for (const syntax::Function& row : syntax::all_functions()) {
      const bool is_fixed = row.arity != syntax::any_arity;
      rows.emplace_back(row.wolfram, is_fixed ? std::optional(row.arity) : std::nullopt, row.sympy);
    }
    return rows;
  });
}

void define_readers(py::module_& module) {
  using Letters = std::vector<std::string>;
  py::class_<syntax::TypedInput>(module, "Input")
      .def_property_readonly("formula", copy_of(&syntax::TypedInput::expr))
      .def_property_readonly("variable", copy_of(&syntax::TypedInput::variable))
      .def_property_readonly("limits", copy_of(&syntax::TypedInput::limits))
      .def_property_readonly("assumptions", copy_of(&syntax::TypedInput::assumptions))
      .def_readonly("notes", &syntax::TypedInput::notes);
  module.def("parse", [](std::string_view text, const Letters& parameters) {
    return syntax::parse(text, {syntax::parameter_letters(parameters)});
  });
  module.def("read_formula", [](std::string_view text, const Letters& parameters) {
    return syntax::read_typed(text, {syntax::parameter_letters(parameters)});
  });
  module.def("read_integral", [](std::string_view text, const std::optional<std::string>& variable,
                                 const Letters& parameters) {
    return syntax::read_integral(text, variable, syntax::parameter_letters(parameters));
  });
}

void define_integrals(py::module_& module) {
  using integrator::Result;
  py::class_<Result>(module, "Indefinite")
      .def_property_readonly("status",
                             [](const Result& result) { return name_of(statuses, result.status); })
      .def_property_readonly("antiderivative", copy_of(&Result::antiderivative))
      .def_property_readonly("partial", copy_of(&Result::partial))
      .def_property_readonly("nonzero", copy_of(&Result::nonzero))
      .def_readonly("message", &Result::message)
      .def_readonly("rules", &Result::rules)
      .def_readonly("explanations", &Result::explanations)
      .def_readonly("caveats", &Result::caveats)
      .def_property_readonly("steps", [](const Result& result) {
        std::vector<std::pair<std::string, Expr>> steps;
        for (const integrator::Step& step : result.steps) steps.emplace_back(step.rule, step.state);
        return steps;
      });
  module.def(
      "is_on_real_line", [](const Expr& integrand, const Expr& variable, const Exprs& assumptions) {
        return indefinite::is_on_real_line(integrand, variable, {.assumptions = assumptions});
      });
  module.def("indefinite", [](const Expr& integrand, const Expr& variable, const Exprs& assumptions,
                              const std::string& style, bool real, bool steps, double timeout) {
    const indefinite::Options options{.style = named<indefinite::Style>(styles, style, "style"),
                                      .real = real,
                                      .assumptions = assumptions,
                                      .record_steps = steps,
                                      .time_limit = Seconds(timeout)};
    return interruptibly(options.time_limit + grace,
                         [&] { return indefinite::integrate(integrand, variable, options); });
  });

  py::class_<definite::Result>(module, "Definite")
      .def_property_readonly(
          "status",
          [](const definite::Result& result) { return name_of(definite_statuses, result.status); })
      .def_property_readonly("value", copy_of(&definite::Result::value))
      .def_property_readonly("conditions", copy_of(&definite::Result::conditions))
      .def_readonly("numeric", &definite::Result::numeric)
      .def_readonly("message", &definite::Result::message);
  module.def("definite", [](const Expr& integrand, const Expr& variable, const Expr& lower,
                            const Expr& upper, const Exprs& assumptions, double timeout) {
    return interruptibly(Seconds(timeout) + grace, [&] {
      return definite::integrate(integrand, variable, lower, upper,
                                 {.assumptions = assumptions, .time_limit = Seconds(timeout)});
    });
  });
}

void define_verifier(py::module_& module) {
  using verifier::Report;
  py::class_<Report>(module, "Report")
      .def_property_readonly("verdict",
                             [](const Report& report) { return verifier::name(report.verdict); })
      .def_readonly("reason", &Report::reason)
      .def_property_readonly("counterexample",
                             [](const Report& report) -> py::object {
                               const auto& found = report.counterexample;
                               if (!found) return py::none();
                               return py::make_tuple(found->point, found->integrand,
                                                     found->derivative);
                             })
      .def_property_readonly("jumps", [](const Report& report) {
        py::list jumps;
        for (const verifier::Jump& jump : report.jumps) {
          jumps.append(py::make_tuple(jump.parameters, jump.at, jump.size));
        }
        return jumps;
      });
  module.def("verify", [](const Expr& integrand, const Expr& antiderivative, const Expr& variable,
                          const Exprs& assumptions, bool real, bool jumps, double timeout) {
    return interruptibly(Seconds(timeout), [&] {
      return verifier::verify(
          integrand, antiderivative, variable,
          {.find_jumps = jumps, .assumptions = assumptions, .real_variable = real});
    });
  });
  module.def("verify_value", [](const Expr& integrand, const Expr& value, const Expr& variable,
                                const Expr& lower, const Expr& upper, const Exprs& assumptions,
                                double timeout) {
    return interruptibly(Seconds(timeout) + grace, [&] {
      return definite::judge_claim({integrand, variable, lower, upper}, value,
                                   {.assumptions = assumptions, .time_limit = Seconds(timeout)});
    });
  });
}

void translate_error(std::exception_ptr thrown) {
  try {
    if (thrown) std::rethrow_exception(std::move(thrown));
  } catch (const syntax::Error& error) {
    set_error("InputError", error.what());
  }
}

}  // namespace
}  // namespace primitiva::python

PYBIND11_MODULE(_core, module) {
  namespace python = primitiva::python;
  module.attr("version") = PRIMITIVA_VERSION;
  pybind11::register_local_exception_translator(python::translate_error);
  python::define_trees(module);
  python::define_readers(module);
  python::define_integrals(module);
  python::define_verifier(module);
}
