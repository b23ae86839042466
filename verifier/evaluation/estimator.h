// Rough complex values, which choose the points to try and never decide one.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "verifier/evaluation/estimate.h"
#include "verifier/evaluation/point.h"
#include "verifier/evaluation/stand_ins.h"
#include "verifier/graph/graph.h"

namespace primitiva::verifier {

/// `Scalar` is `double` for speed, or `Real` for range.
template <typename Scalar>
class Estimator {
 public:
  using Value = Estimate<Scalar>;

  /// `move` goes along `axis`.
  Estimator(const Graph& graph, std::span<const NodeId> outputs, Axis axis = variable_axis,
            SpecialValues special = SpecialValues::computed);

  void run(const Point& point);
  /// Changes one coordinate of the last point, and computes only what depends on it.
  void move(std::complex<Scalar> coordinate);

  /// Not finite where there is no value, or none within quick reach.
  [[nodiscard]] const Value& operator[](NodeId id) const { return values_[id]; }
  [[nodiscard]] bool has_stand_ins() const { return !stand_ins_.empty(); }

 private:
  void load(NodeId id, const Point& point);
  Value compute(NodeId id);
  Value call(NodeId id);
  [[nodiscard]] Value stand_in(NodeId id) const;
  Value root_of_polynomial(const Node& node);
  std::optional<Value> by_boost(const Node& node);
  Value by_arb(const Node& node);
  bool afford(const Node& node, double share);

  const Graph& graph_;
  Axis axis_;
  std::vector<NodeId> order_;
  StandIns stand_ins_;
  std::vector<NodeId> resting_;
  std::vector<NodeId> moving_;
  std::vector<Value> values_;
  std::optional<std::vector<Complex>> known_parameters_;
  std::vector<Estimate<Real>> roots_;
  std::vector<Estimate<Real>> known_coefficients_;
  double work_ = 0;
};

extern template class Estimator<double>;
extern template class Estimator<Real>;

}  // namespace primitiva::verifier
