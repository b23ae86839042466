// The limits on expressions. docs/expressions.md states them for users.
#pragma once

#include <cstddef>

namespace primitiva::syntax {

/// Bytes of text in one expression.
inline constexpr std::size_t max_length = 2'000'000;
/// Bytes of LaTeX, whose reader looks ahead over whole groups.
inline constexpr std::size_t max_latex_length = 50'000;
/// Levels of brackets in a text, and levels of a tree. Recursion over trees relies on it.
inline constexpr int max_nesting = 1000;
/// Decimal digits in a numerator or a denominator.
inline constexpr std::size_t max_digits = 100'000;

}  // namespace primitiva::syntax
