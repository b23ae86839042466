// Derivatives by z of the functions that take lists of parameters.
#pragma once

#include <primitiva/ginac.h>

namespace primitiva::ginac {

/// Both throw `syntax::Error` if the lists have the wrong shape.
GiNaC::ex pfq_derivative(const GiNaC::exvector& arguments);
GiNaC::ex meijer_derivative(const GiNaC::exvector& arguments);

}  // namespace primitiva::ginac
