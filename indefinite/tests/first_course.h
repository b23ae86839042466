#pragma once

#include <primitiva/expr.h>

#include <fstream>

namespace primitiva::indefinite {

inline std::vector<syntax::Expr> first_course() {
  std::ifstream file(PRIMITIVA_SOURCE_DIR "/integrator/tests/calculus.txt");
  std::vector<syntax::Expr> integrands;
  for (std::string line; std::getline(file, line);) integrands.push_back(syntax::parse(line));
  return integrands;
}

}  // namespace primitiva::indefinite
