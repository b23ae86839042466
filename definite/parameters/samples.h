// Seeded values of the parameters that satisfy given facts.
#pragma once

#include "definite/parameters/relations.h"

namespace primitiva::definite {

bool satisfies(const Bindings& sample, const Relations& relations);

/// Seed 0 prefers positive values near 1; others range over signs and sizes. The values are
/// fractions over distinct primes, so that they meet no relation by accident.
std::optional<Bindings> draw_sample(const std::vector<std::string>& parameters, const Facts& facts,
                                    unsigned seed);

std::vector<std::string> symbols_in(const Relations& relations);

/// Throws `syntax::Error`, which names the first assumption that is unreadable or contradictory.
Facts read_facts(const std::vector<Expr>& assumptions);

}  // namespace primitiva::definite
