// Which GiNaC function stands for which call in a tree.
#pragma once

#include <primitiva/ginac.h>

#include <optional>
#include <string>
#include <string_view>

namespace primitiva::ginac {

/// The function of this Wolfram name, if GiNaC has it or it is among those that we add.
std::optional<GiNaC::ex> apply(std::string_view wolfram, const GiNaC::exvector& arguments);
/// The Wolfram name of a function; for one of the caller's, its own name.
std::string tree_name(const GiNaC::function& function);
/// Whether it is one of ours that has lists of parameters.
bool takes_lists(const GiNaC::function& function);

/// The bound symbol of every root sum, so that equal sums compare equal.
const GiNaC::symbol& root_symbol();

/// `formula` with the arguments in the place of the symbols of the call `signature`.
GiNaC::ex instantiate(const syntax::Expr& formula, const syntax::Expr& signature,
                      const GiNaC::exvector& arguments, GiNaC::symtab bound = {});

}  // namespace primitiva::ginac
