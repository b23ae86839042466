// Any text is either refused with a ReadError, or prints in every format and reads back the same.
#include <cstdio>
#include <cstdlib>

#include "syntax/reader.h"

namespace syntax = primitiva::syntax;

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  const std::string_view text(reinterpret_cast<const char*>(data), size);
  syntax::Expr expr;
  try {
    expr = syntax::parse(text);
    syntax::read_integrand(text);
  } catch (const syntax::ReadError& error) {
    if (error.offset() > size) std::abort();
  }
  syntax::function_class(expr);
  using enum syntax::Format;
  for (const auto format : {latex, sympy, maxima}) syntax::print(expr, format);
  for (const auto format : {wolfram, infix}) {
    const std::string printed = syntax::print(expr, format);
    try {
      if (syntax::parse(printed) == expr) continue;
    } catch (const syntax::ReadError& error) {
      // Written out, a short text can pass the limits.
      if (printed.size() > 100'000 || error.cause().find("nested") != std::string::npos) continue;
    }
    std::fprintf(stderr, "does not read back: %s\n", printed.c_str());
    std::abort();
  }
  return 0;
}
