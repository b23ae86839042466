// Evaluates a graph in ball arithmetic.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "verifier/evaluation/ball.h"
#include "verifier/evaluation/stand_ins.h"
#include "verifier/graph/graph.h"

namespace primitiva::verifier {

class BallEvaluator {
 public:
  BallEvaluator(const Graph& graph, std::span<const NodeId> outputs, SpecialValues special);

  void run(const Point& point, slong precision);
  /// Like `run`, unless this run or all together would cost too much. Work is counted, not timed,
  /// so that no result depends on the machine.
  bool try_run(const Point& point, slong precision);
  /// The cost of all runs so far, in multiplications at low precision.
  [[nodiscard]] double work() const { return work_; }
  /// Whether a run was refused because of those before it.
  [[nodiscard]] bool exhausted() const { return exhausted_; }
  /// Not finite at a pole, and wide where a ball straddles a branch cut.
  [[nodiscard]] acb_srcptr operator[](NodeId id) const { return values_[id]; }

  [[nodiscard]] bool has_stand_ins() const { return !stand_ins_.empty(); }
  /// Whether the last run put an arbitrary number for a value that it failed to compute.
  [[nodiscard]] bool missed_a_value() const { return missed_a_value_ || missed_a_constant_; }
  /// Later runs put other arbitrary numbers.
  void change_stand_ins(double shift) {
    stand_in_shift_ = shift;
    known_precision_ = 0;
  }

 private:
  void compute(NodeId id, const Point& point, slong precision);
  void call(NodeId id, slong precision);
  void stand_in(NodeId id, slong precision);
  [[nodiscard]] std::int64_t inherited_line(const Node& node) const;
  void settle_line(NodeId id);

  const Graph& graph_;
  std::vector<NodeId> order_;
  std::vector<Ball> values_;
  // The angle of the line through zero on which each value is known to lie exactly.
  std::vector<std::int64_t> lines_;
  StandIns stand_ins_;
  std::vector<acb_srcptr> arguments_;
  bool tries_true_values_;
  bool missed_a_value_ = false;
  bool missed_a_constant_ = false;
  double stand_in_shift_ = 0;
  double arithmetic_cost_ = 0;
  double series_cost_ = 0;
  double work_ = 0;
  bool exhausted_ = false;
  std::vector<Complex> known_parameters_;
  slong known_precision_ = 0;
};

}  // namespace primitiva::verifier
