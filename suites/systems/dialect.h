// Expressions to and from the languages of other systems.
#pragma once

#include <primitiva/expr.h>

#include <cstddef>
#include <functional>
#include <map>
#include <string>
#include <string_view>
#include <vector>

namespace primitiva::suites {

/// A result keeps this much of what a system replied.
inline constexpr std::size_t kept_output_bytes = 100'000;

/// Which cases of a `Piecewise` are kept. The value of a definite integral needs them all.
enum class Cases : std::uint8_t { generic, all };

struct Dialect {
  syntax::Format format;
  /// Lower-case letters that cannot be parameters. Every longer or capital name is renamed too.
  std::string_view reserved_letters;
  /// Our text for the system's words.
  std::map<std::string, std::string, std::less<>> words_in;
  /// By name and number of arguments, its functions that differ from ours, in terms of `#1`,
  /// `#2`...
  std::map<std::pair<std::string, std::size_t>, std::string> functions_in;
};

const Dialect& maxima_dialect();
const Dialect& fricas_dialect();
const Dialect& giac_dialect();
const Dialect& sympy_dialect();
/// For reading suites in Maple's, Maxima's or SymPy's syntax. No name has two meanings among them.
const Dialect& suite_dialect();

/// One problem in a dialect. Only listed functions and harmless names are written, so no suite can
/// make a system run a command.
class Translation {
 public:
  /// Throws `Failure` for a function that the dialect lacks.
  Translation(const Dialect& dialect, const syntax::Expr& integrand, const syntax::Expr& variable);

  /// `(INTEGRAND, VARIABLE)`.
  [[nodiscard]] const std::string& arguments() const { return arguments_; }
  /// A further part of the problem, such as a limit. Both throw `Failure` as the constructor does.
  std::string text_of(const syntax::Expr& expr);
  std::string text_of_comparison(const syntax::Expr& comparison);
  /// The system's answer in our functions and the problem's names. Throws `syntax::Error` if it
  /// cannot be read, and `Failure` if it is no answer.
  [[nodiscard]] syntax::Expr read(std::string_view text, Cases cases = Cases::generic) const;

 private:
  syntax::Expr written(const syntax::Expr& expr);
  [[nodiscard]] syntax::Expr with_own_names(const syntax::Expr& expr,
                                            std::vector<std::string> bound) const;

  const Dialect& dialect_;
  std::map<std::string, std::string> their_names_;
  std::map<std::string, std::string> our_names_;
  std::string arguments_;
};

/// The cases of what `read` gives: the elements of a list, or else itself. Throws `Failure` if it
/// cannot be read, holds an unknown function, or leaves an integral undone.
std::vector<syntax::Expr> read_cases(const std::function<syntax::Expr()>& read);
/// The same for the value of a definite integral, which may be infinite. A reply with a decimal
/// point has no exact value, and so is none.
std::vector<syntax::Expr> read_values(std::string_view text,
                                      const std::function<syntax::Expr()>& read);

}  // namespace primitiva::suites
