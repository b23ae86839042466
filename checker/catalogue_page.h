// The rules as pages of the manual.
#pragma once

#include <map>
#include <string>

namespace primitiva::checker {

/// All the built-in rules on one page.
std::string catalogue_page();
/// An index and a page for each family, by their paths in docs/.
std::map<std::string, std::string> catalogue_pages();

}  // namespace primitiva::checker
