#include "verifier/judging/jumps.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>
#include <map>
#include <optional>
#include <utility>

#include "verifier/evaluation/ball_evaluator.h"
#include "verifier/functions/boost_functions.h"
#include "verifier/judging/verdict.h"
#include "verifier/sampling/landmarks.h"
#include "verifier/sampling/parameter_sets.h"

namespace primitiva::verifier {
namespace {

constexpr Real window = 10;
constexpr Real cell_width = 1.2L;
constexpr std::size_t max_parameter_sets = 4;
constexpr int max_splits = 6;
constexpr int max_depth = 44;
constexpr Real widening = 0x1p10L;

constexpr double step_tolerance = 1e-8;
// Where a cell holds more of the integral than this, quadrature may hide a step of ordinary size.
constexpr double large_mass = 100;
// Each doubling cancels one more power of the width, which is about 1e-13.
constexpr int max_doublings = 10;
constexpr slong exact_precision = 1024;
// A step of less than 2^-100 is not reported.
constexpr double least_step_bits = -100;

std::vector<NodeId> singular_nodes(const Claim& claim) {
  std::vector<NodeId> nodes = claim.branch_points;
  for (const NodeId id : claim.graph.schedule(std::array{claim.expected, claim.answer})) {
    if (claim.graph[id].op == Op::power && claim.graph[id].index < 0) {
      nodes.push_back(id);
    }
  }
  return nodes;
}

// Each landmark gets a cell of its own, off centre so that halving does not land on it.
std::vector<Real> cell_edges(const std::vector<Real>& landmarks) {
  std::vector<Real> edges;
  for (std::size_t i = 0; i < landmarks.size(); ++i) {
    Real room = std::max(cell_width, std::abs(landmarks[i]) * 1e-6L);
    room = i > 0 ? std::min(room, landmarks[i] - landmarks[i - 1]) : room;
    room = i + 1 < landmarks.size() ? std::min(room, landmarks[i + 1] - landmarks[i]) : room;
    edges.push_back(landmarks[i] - 0.2371L * room);
    edges.push_back(landmarks[i] + 0.3119L * room);
  }
  const int cells = static_cast<int>(window / cell_width) + 1;
  for (int i = -cells; i <= cells; ++i) {
    const Real edge = (static_cast<Real>(i) + 0.4142L) * cell_width;
    const auto after = std::ranges::lower_bound(landmarks, edge);
    if ((after == landmarks.end() || *after - edge > 0.01L) &&
        (after == landmarks.begin() || edge - *std::prev(after) > 0.01L)) {
      edges.push_back(edge);
    }
  }
  std::ranges::sort(edges);
  return edges;
}

class JumpFinder {
 public:
  JumpFinder(const Claim& claim, Admission& admission)
      : claim_(claim),
        admission_(admission),
        integrand_(claim.graph, std::array{claim.expected}, SpecialValues::computed),
        answer_(claim.graph, std::array{claim.answer}, SpecialValues::computed),
        close_answer_(claim.graph, std::array{claim.answer}, SpecialValues::computed) {}

  std::vector<Jump> search(const ParameterSet& parameters, const std::vector<Real>& landmarks) {
    point_.parameters = parameters;
    answers_.clear();
    landmarks_ = landmarks;
    const std::vector<Real> edges = cell_edges(landmarks);
    for (std::size_t i = 1; i < edges.size(); ++i) {
      const bool near_origin = std::abs(edges[i - 1]) < window || std::abs(edges[i]) < window;
      if (near_origin || landmark_within(edges[i - 1], edges[i])) {
        examine(edges[i - 1], edges[i], 0, max_splits);
      }
    }
    return std::exchange(jumps_, {});
  }

 private:
  std::optional<Ball> value(BallEvaluator& evaluator, NodeId id, Real x) {
    point_.x = x;
    for (slong precision = 128; precision <= 2048 && evaluator.try_run(point_, precision);
         precision *= 4) {
      const double radius = log2_radius(evaluator[id]);
      if (radius < -300 || radius < log2_lower_bound(evaluator[id]) - 70) {
        return Ball(evaluator[id]);
      }
      if (precision > 128 && !(radius < log2_upper_bound(evaluator[id]) - 8)) {
        break;
      }
    }
    return std::nullopt;
  }

  bool is_admitted(Real x) { return admission_.admits({point_.parameters, x}); }

  // NaN unless the integrand is real.
  double integrand(Real x) {
    const std::optional<Ball> ball = value(integrand_, claim_.expected, x);
    return ball && arb_contains_zero(acb_imagref(ball->get())) != 0
               ? static_cast<double>(midpoint(*ball).real())
               : std::numeric_limits<double>::quiet_NaN();
  }

  const std::optional<Ball>& answer(Real x) {
    auto [known, fresh] = answers_.try_emplace(x);
    if (fresh) {
      known->second = value(answer_, claim_.answer, x);
    }
    return known->second;
  }

  [[nodiscard]] std::optional<Real> landmark_within(Real low, Real high) const {
    const auto found = std::ranges::lower_bound(landmarks_, low);
    return found != landmarks_.end() && *found <= high ? std::optional(*found) : std::nullopt;
  }

  // F(high) - F(low) - integral, if that is more than their errors explain.
  std::optional<Ball> excess(Real low, Real high, double integral, double mass) {
    const std::optional<Ball> start = answer(low);
    const std::optional<Ball> end = answer(high);
    if (!start || !end) {
      return std::nullopt;
    }
    Ball step;
    acb_sub(step, *end, *start, 256);
    acb_sub(step, step, Ball(integral), 256);
    return acb_contains_zero(step) == 0 && std::abs(midpoint(step)) > step_tolerance * mass
               ? std::optional(step)
               : std::nullopt;
  }

  void examine(Real low, Real high, int depth, int splits_left) {
    const Real middle = (low + high) / 2;
    const Real half = (high - low) / 2;
    if (!is_admitted(low) || !is_admitted(high) || std::isnan(integrand(low)) ||
        std::isnan(integrand(high))) {
      return;
    }
    const boost_math::Quadrature rule =
        boost_math::integrate([&](double t) { return integrand(middle + half * t); });

    if (depth == 0 && half * rule.mass > large_mass) {
      seek_hidden_step(low, high);
    }
    const std::optional<Ball> step = excess(low, high, static_cast<double>(half * rule.value),
                                            static_cast<double>(half * rule.mass));
    if (!step || !std::isfinite(rule.mass)) {
      return;
    }
    if (depth == max_depth || half < 1e-13L * std::abs(middle)) {
      record(low, high, *step);
    } else if (std::abs(midpoint(*step)) > 100 * half * rule.error) {
      narrow(low, high, *step, depth);
    } else if (const std::optional<Real> landmark = landmark_within(low, high)) {
      // The quadrature is poor: the integrand has a pole or a cusp at the landmark.
      test_at(*landmark, high - low);
    } else if (splits_left > 0) {
      examine(low, middle, depth + 1, splits_left - 1);
      examine(middle, high, depth + 1, splits_left - 1);
    }
  }

  // The step is sought at the landmark first, and else by halving.
  void narrow(Real low, Real high, const Ball& step, int depth) {
    const std::optional<Real> landmark = landmark_within(low, high);
    if (landmark && depth == 0) {
      const std::optional<Complex> found = test_at(*landmark, high - low);
      if (found && std::abs(*found - midpoint(step)) < 1e-6L * std::abs(*found)) {
        return;
      }
    }
    // Where F' is not f, the excess shrinks with the interval; a jump keeps its size.
    const Real size = std::abs(midpoint(step));
    if (depth > 0 && depth % 4 == 0 && size < 0.2L * sizes_.at(depth - 4)) {
      return;
    }
    sizes_.at(depth) = size;
    examine(low, (low + high) / 2, depth + 1, 0);
    examine((low + high) / 2, high, depth + 1, 0);
  }

  std::optional<Complex> test_at(Real place, Real width) {
    const Real half = std::max(width * 1e-13L, std::abs(place) * 1e-13L);
    const double slope = (integrand(place - half) + integrand(place + half)) / 2;
    const auto integral = static_cast<double>(2 * half * slope);
    const std::optional<Ball> step =
        std::isfinite(integral) ? excess(place - half, place + half, integral, 0) : std::nullopt;
    return step && record(place - half, place + half, *step) ? std::optional(midpoint(*step))
                                                             : std::nullopt;
  }

  void seek_hidden_step(Real low, Real high) {
    const std::optional<Real> place = landmark_within(low, high);
    if (!place) {
      return;
    }
    const Real half = std::exp2(std::ilogb(std::max(high - low, std::abs(*place)) * 1e-13L));
    const Real centre = std::round(*place / half) * half;
    if (const std::optional<Ball> step = leap(centre, 2 * half);
        step && is_continuous(centre - half, centre + half)) {
      report(*place, half, *step);
    }
  }

  // F(centre + h) - F(centre - h) is the step plus a series in odd powers of h, which Richardson's
  // extrapolation removes however large it is. Empty if the limit is zero or unclear.
  std::optional<Ball> leap(Real centre, Real half) {
    std::vector<Ball> row;
    for (int level = 0; level < max_doublings; ++level, half *= 2) {
      std::optional<Ball> next = exact_change(centre - half, centre + half);
      if (!next) {
        break;
      }
      Ball correction;
      for (slong order = 0; order < level; ++order) {
        acb_sub(correction, row[order], *next, exact_precision);
        acb_div_ui(correction, correction, (2UL << (2 * order)) - 1, exact_precision);
        std::swap(row[order], *next);
        acb_add(*next, *next, correction, exact_precision);
      }
      const double size = log2_lower_bound(row.emplace_back(std::move(*next)));
      if (size < least_step_bits) {
        break;
      }
      if (level > 0 && log2_upper_bound(correction) < size - 30) {
        return row.back();
      }
    }
    return std::nullopt;
  }

  std::optional<Ball> exact_change(Real low, Real high) {
    Ball change;
    for (const Real x : {low, high}) {
      point_.x = x;
      if (!close_answer_.try_run(point_, exact_precision / 2)) {
        return std::nullopt;
      }
      acb_sub(change, close_answer_[claim_.answer], change, exact_precision);
    }
    return change;
  }

  bool is_continuous(Real low, Real high) {
    const Real middle = (low + high) / 2;
    const Real wide = (high - low) * widening;
    const std::array values{integrand(middle - wide), integrand(low), integrand(high),
                            integrand(middle + wide)};
    const double inner = std::max(std::abs(values[1]), std::abs(values[2]));
    const double outer = std::max(std::abs(values[0]), std::abs(values[3]));
    return inner < outer / 2 || std::ranges::all_of(values, [&](double value) {
             return std::abs(value - values[1]) <= 1e-2 * inner;
           });
  }

  // Keeps a step across a tiny interval if the integrand is continuous there, and the step is the
  // same across a far wider one.
  bool record(Real low, Real high, const Ball& step) {
    const Real middle = (low + high) / 2;
    const Real wide = (high - low) * widening;
    const std::optional<Ball> wider = excess(middle - wide, middle + wide, 0, 0);
    const Complex size = midpoint(step);
    if (!is_continuous(low, high) || !wider ||
        !(std::abs(midpoint(*wider) - size) < 1e-3L * std::abs(size))) {
      return false;
    }
    report(landmark_within(low - wide, high + wide).value_or(middle), high - low, step);
    return true;
  }

  void report(Real place, Real width, Ball step) {
    if (!is_admitted(place) ||
        (!jumps_.empty() && std::abs(jumps_.back().at - place) <= width * widening)) {
      return;
    }
    Magnitude blur;
    acb_get_mag(blur, step);
    mag_mul_2exp_si(blur, blur, -36);
    acb_add_error_mag(step, blur);
    jumps_.push_back(
        {describe(claim_, point_.parameters), static_cast<double>(place), decimal_text(step, 8)});
  }

  const Claim& claim_;
  Admission& admission_;
  BallEvaluator integrand_;
  BallEvaluator answer_;
  // Has its own limit on work, so that its high precision cannot starve the search.
  BallEvaluator close_answer_;
  Point point_;
  std::vector<Real> landmarks_;
  std::map<Real, std::optional<Ball>> answers_;
  std::array<Real, max_depth> sizes_{};
  std::vector<Jump> jumps_;
};

}  // namespace

std::vector<Jump> find_jumps(const Claim& claim, Admission& admission) {
  const std::vector<NodeId> needed = claim.graph.schedule(std::array{claim.answer});
  if (std::ranges::any_of(needed, [&](NodeId id) { return claim.graph[id].op == Op::integral; })) {
    return {};
  }
  LandmarkFinder finder(claim.graph, factors_of(claim.graph, singular_nodes(claim)), variable_axis);
  std::vector<ParameterSet> sets = real_parameter_sets(claim, admission);
  sets.resize(std::min(sets.size(), max_parameter_sets));
  JumpFinder jump_finder(claim, admission);
  for (const ParameterSet& parameters : sets) {
    std::vector<Jump> jumps =
        jump_finder.search(parameters, finder.find({parameters, 0}, several_periods).real);
    if (!jumps.empty()) {
      std::ranges::sort(jumps, {}, &Jump::at);
      return jumps;
    }
  }
  return {};
}

}  // namespace primitiva::verifier
