// What people type and paste: LaTeX, spoken integrals, and E and I as parameters. Any text is
// either refused, or gives an integrand that reads back from its Wolfram form.
#include <cstdio>
#include <cstdlib>

#include "syntax/reader.h"

namespace syntax = primitiva::syntax;

namespace {

void read(const std::string& text, const std::vector<std::string>& parameters) {
  syntax::Expr integrand;
  try {
    integrand = syntax::read_integral(text, {}, parameters).expr;
  } catch (const syntax::ReadError& error) {
    if (error.offset() > text.size()) std::abort();
    return;
  }
  const std::string printed = syntax::print(integrand);
  try {
    if (syntax::parse(printed) == integrand) return;
  } catch (const syntax::ReadError& error) {
    // Written out, a short text can pass the limits.
    if (printed.size() > 100'000 || error.cause().find("nested") != std::string::npos) return;
  }
  std::fprintf(stderr, "does not read back: %s\n", printed.c_str());
  std::abort();
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  const std::string text(reinterpret_cast<const char*>(data), size);
  // Each input goes to both readers, whichever it was meant for.
  read("\\displaystyle " + text, {});
  read(text, size % 2 == 0 ? std::vector<std::string>() : std::vector<std::string>{"E", "I", "e"});
  return 0;
}
