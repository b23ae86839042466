#include "verifier/evaluation/ball_evaluator.h"

#include <algorithm>
#include <cmath>

#include "runtime/cancellation.h"
#include "verifier/functions/functions.h"

namespace primitiva::verifier {
namespace {

// Angles of lines are counted in this many steps to Pi, which common roots divide.
constexpr std::int64_t half_turn = 64L * 27 * 25 * 7 * 11;
constexpr std::int64_t no_line = -1;

// In multiplications at low precision: several seconds in all.
constexpr double max_work = 4e7;
constexpr double max_work_per_run = 6e6;

double cost_at(slong precision, double arithmetic, double series) {
  const double size = 1 + static_cast<double>(precision) / 256;
  return (arithmetic + series * size) * size * std::sqrt(size);
}

void root(acb_ptr result, acb_srcptr base, long degree, slong precision) {
  if (degree == 2 || degree == 4) {
    acb_sqrt(result, base, precision);
    if (degree == 4) {
      acb_sqrt(result, result, precision);
    }
  } else if (acb_is_zero(base) != 0) {
    acb_zero(result);
  } else {
    acb_root_ui(result, base, degree, precision);
  }
}

}  // namespace

BallEvaluator::BallEvaluator(const Graph& graph, std::span<const NodeId> outputs,
                             SpecialValues special)
    : graph_(graph),
      order_(graph.schedule(outputs)),
      values_(graph.size()),
      lines_(graph.size(), no_line),
      stand_ins_(graph, order_, special),
      tries_true_values_(special != SpecialValues::arbitrary) {
  runtime::free_flint_caches_at_thread_exit();
  for (const NodeId id : order_) {
    const Node& node = graph[id];
    if (node.op == Op::call && node.function->cost > 0) {
      series_cost_ += tries_true_values_ || !stand_ins_.replace(id) ? node.function->cost : 0;
    } else if (node.op == Op::power) {
      arithmetic_cost_ += 1 + std::log2(std::abs(node.index));
    } else {
      arithmetic_cost_ +=
          static_cast<double>(node.operands.size()) * (is_rational_operation(node.op) ? 1 : 16);
    }
  }
}

bool BallEvaluator::try_run(const Point& point, slong precision) {
  const double cost = cost_at(precision, arithmetic_cost_, series_cost_);
  if (cost > max_work_per_run) {
    return false;
  }
  exhausted_ = exhausted_ || work_ + cost > max_work;
  if (!exhausted_) {
    work_ += cost;
    run(point, precision);
  }
  return !exhausted_;
}

void BallEvaluator::run(const Point& point, slong precision) {
  runtime::Cancellation::check();
  const bool constants_known =
      precision <= known_precision_ && point.parameters == known_parameters_;
  missed_a_value_ = false;
  if (!constants_known) {
    missed_a_constant_ = false;
    known_precision_ = precision;
    known_parameters_ = point.parameters;
  }
  for (const NodeId id : order_) {
    if (graph_[id].varies || !constants_known) {
      compute(id, point, precision);
      settle_line(id);
    }
  }
}

void BallEvaluator::compute(NodeId id, const Point& point, slong precision) {
  const Node& node = graph_[id];
  Ball& result = values_[id];
  arguments_.clear();
  for (const NodeId operand : node.operands) {
    arguments_.push_back(values_[operand]);
  }
  if (node.op != Op::select && !std::ranges::all_of(arguments_, acb_is_finite)) {
    acb_indeterminate(result);
    return;
  }
  switch (node.op) {
    case Op::number:
      return set_rational(result, *graph_.rational(id), precision);
    case Op::parameter:
      result = Ball(point.parameters.at(node.index));
      return;
    case Op::variable:
    case Op::direction:
      result = Ball(node.op == Op::variable ? point.x : point.direction);
      return;
    case Op::sum:
    case Op::product:
      for (std::size_t i = 1; i < arguments_.size(); ++i) {
        (node.op == Op::sum ? acb_add : acb_mul)(result, i == 1 ? arguments_[0] : result.get(),
                                                 arguments_[i], precision);
      }
      return;
    case Op::power:
      return acb_pow_si(result, arguments_[0], node.index, precision);
    case Op::root:
      return root(result, arguments_[0], node.index, precision);
    case Op::exp:
      return acb_exp(result, arguments_[0], precision);
    case Op::log:
      return acb_log(result, arguments_[0], precision);
    case Op::select:
      if (acb_is_one(arguments_[0]) == 0 && acb_is_zero(arguments_[0]) == 0) {
        return acb_indeterminate(result);
      }
      return acb_set(result, arguments_[acb_is_one(arguments_[0]) != 0 ? 1 : 2]);
    case Op::integral:
      return acb_set_d(result, StandIns::number(id));
    case Op::call:
      return call(id, precision);
  }
}

void BallEvaluator::call(NodeId id, slong precision) {
  if (tries_true_values_ || !stand_ins_.replace(id)) {
    const Function& function = *graph_[id].function;
    function.arb(values_[id], arguments_, precision);
    if (function.cost_of_failure > 0 && acb_rel_accuracy_bits(values_[id]) < precision / 2) {
      work_ += cost_at(precision, 0, function.cost_of_failure);
    }
    if (!stand_ins_.replace(id) || acb_is_finite(values_[id]) != 0) {
      return;
    }
    (graph_[id].varies ? missed_a_value_ : missed_a_constant_) = true;
  }
  stand_in(id, precision);
}

void BallEvaluator::stand_in(NodeId id, slong precision) {
  const Function& function = *graph_[id].function;
  if (function.may_be_undefined != nullptr && function.may_be_undefined(arguments_)) {
    return acb_indeterminate(values_[id]);
  }
  // Arguments that only seem equal may differ by their radii, and so may the values.
  slong shared_bits = ARF_PREC_EXACT;
  const double number = stand_ins_.number(id, [&](NodeId left, NodeId right) {
    if (left == right || acb_overlaps(values_[left], values_[right]) == 0) {
      return left == right;
    }
    shared_bits = std::min(
        {shared_bits, acb_rel_accuracy_bits(values_[left]), acb_rel_accuracy_bits(values_[right])});
    return true;
  });
  acb_set_d(values_[id], number * (number + stand_in_shift_));
  if (number != StandIns::number(id)) {
    arb_add_error_2exp_si(acb_realref(values_[id].get()),
                          -std::clamp<slong>(shared_bits, -2, precision));
  }
}

std::int64_t BallEvaluator::inherited_line(const Node& node) const {
  if (node.operands.empty() ||
      std::ranges::any_of(node.operands, [&](NodeId id) { return lines_[id] == no_line; })) {
    return no_line;
  }
  const std::int64_t first = lines_[node.operands[0]];
  if (node.op == Op::sum) {
    return std::ranges::all_of(node.operands, [&](NodeId id) { return lines_[id] == first; })
               ? first
               : no_line;
  }
  std::int64_t angle = 0;
  if (node.op == Op::product) {
    for (const NodeId operand : node.operands) {
      angle += lines_[operand];
    }
  } else if (node.op == Op::power) {
    angle = first * node.index;
  } else if (node.op == Op::root) {
    acb_srcptr base = values_[node.operands[0]];
    arb_srcptr side = first == 0 ? acb_realref(base) : acb_imagref(base);
    const std::int64_t opposite = first == 0 ? half_turn : first - half_turn;
    angle = arb_is_positive(side) != 0 ? first : opposite;
    if (arb_contains_zero(side) != 0 || angle % node.index != 0) {
      return no_line;
    }
    angle /= node.index;
  } else {
    return no_line;
  }
  return (angle % half_turn + half_turn) % half_turn;
}

// A product such as a^(1/4) / b^(1/4) with a, b < 0 is real, though no factor is. Knowing so keeps
// a radicand built from it on the branch cut, and not across it.
void BallEvaluator::settle_line(NodeId id) {
  acb_ptr value = values_[id];
  if (acb_is_finite(value) == 0) {
    lines_[id] = no_line;
  } else if (arb_is_zero(acb_imagref(value)) != 0) {
    lines_[id] = 0;
  } else if (arb_is_zero(acb_realref(value)) != 0) {
    lines_[id] = half_turn / 2;
  } else {
    lines_[id] = inherited_line(graph_[id]);
    if (lines_[id] == 0 || lines_[id] == half_turn / 2) {
      arb_zero(lines_[id] == 0 ? acb_imagref(value) : acb_realref(value));
    }
  }
}

}  // namespace primitiva::verifier
