// Comparing exact values with quadrature.
#pragma once

#include "definite/numerics/quadrature.h"
#include "definite/range/interval.h"

namespace primitiva::definite {

/// The quadrature of one integrand over some intervals, at one sample of the parameters.
class Check {
 public:
  Check(const Expr& integrand, const std::vector<Interval>& intervals, const Region& region);

  enum class Outcome : std::uint8_t { agrees, differs, no_estimate };
  Outcome compare(const Expr& value);

  /// The digits on which two quadratures agree, if there are some.
  std::optional<std::string> decimal_value();

 private:
  /// Opinion 0 is quick; the others are thorough, and also cut the range at peaks.
  const std::optional<Estimate>& opinion(int index);
  std::vector<Expr> with_peaks(const Interval& interval);

  Region region_;
  Expr integrand_;
  std::vector<Interval> intervals_;
  std::map<int, std::optional<Estimate>> opinions_;
};

}  // namespace primitiva::definite
