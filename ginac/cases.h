// Piecewise, and the conditions for which GiNaC has no relational.
#pragma once

#include <primitiva/ginac.h>

#include <array>
#include <string_view>
#include <utility>

namespace primitiva::ginac {

inline constexpr auto comparisons =
    std::to_array<std::pair<std::string_view, GiNaC::relational::operators>>(
        {{"Equal", GiNaC::relational::equal},
         {"Unequal", GiNaC::relational::not_equal},
         {"Less", GiNaC::relational::less},
         {"LessEqual", GiNaC::relational::less_or_equal},
         {"Greater", GiNaC::relational::greater},
         {"GreaterEqual", GiNaC::relational::greater_or_equal}});

/// The Wolfram name of a relational's operator.
std::string_view comparison_name(const GiNaC::ex& relation);

/// A class and no function, since `subs` must not evaluate a case that does not apply: it may
/// divide by zero there.
class Logic : public GiNaC::basic {
  GINAC_DECLARE_REGISTERED_CLASS(Logic, GiNaC::basic)

 public:
  /// The operands of `piecewise` are values and conditions in turn, and then the default.
  enum class Head : std::uint8_t { piecewise, all_of, any_of, negation, is_whole, is_real };

  Logic(Head head, GiNaC::exvector operands) : head_(head), operands_(std::move(operands)) {}

  [[nodiscard]] Head head() const { return head_; }

  [[nodiscard]] std::size_t nops() const override { return operands_.size(); }
  [[nodiscard]] GiNaC::ex op(std::size_t index) const override { return operands_.at(index); }
  GiNaC::ex& let_op(std::size_t index) override;
  [[nodiscard]] GiNaC::ex eval() const override;
  [[nodiscard]] GiNaC::ex subs(const GiNaC::exmap& values, unsigned options) const override;
  [[nodiscard]] GiNaC::ex conjugate() const override;
  [[nodiscard]] GiNaC::ex real_part() const override;
  [[nodiscard]] GiNaC::ex imag_part() const override;

 protected:
  [[nodiscard]] GiNaC::ex derivative(const GiNaC::symbol& variable) const override;
  void do_print(const GiNaC::print_context& context, unsigned level) const;

 private:
  template <typename Change>
  GiNaC::ex with_values(const Change& change) const;

  Head head_ = Head::all_of;
  GiNaC::exvector operands_;
};

}  // namespace primitiva::ginac
