// The rules as a page of the manual.
#pragma once

#include <string>

namespace primitiva::checker {

/// The text of docs/rules.md, from the built-in rules.
std::string catalogue_page();

}  // namespace primitiva::checker
