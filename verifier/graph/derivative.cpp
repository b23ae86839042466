#include "verifier/graph/derivative.h"

#include <algorithm>
#include <array>
#include <optional>
#include <vector>

#include "verifier/functions/meijer.h"
#include "verifier/graph/fingerprint.h"

namespace primitiva::verifier {
namespace {

using syntax::Expr;

class Differentiator {
 public:
  Differentiator(Compiler& compiler, NodeId step)
      : compiler_(compiler),
        graph_(compiler.graph()),
        step_(step),
        changes_(graph_.size(), Graph::zero) {}

  NodeId run(NodeId output) {
    for (const NodeId id : graph_.schedule(std::array{output})) {
      if (graph_[id].varies) {
        changes_[id] = change(id);
      }
    }
    return changes_[output];
  }

 private:
  NodeId change(NodeId id) {
    const Node node = graph_[id];
    std::vector<NodeId> changes;
    for (const NodeId operand : node.operands) {
      changes.push_back(changes_[operand]);
    }
    switch (node.op) {
      case Op::sum:
        return graph_.sum(changes);
      case Op::product:
        return of_product(node.operands);
      case Op::power:
        return of_power(id, node);
      case Op::root:
        return graph_.product({id, graph_.number({1, node.index}), relative(node.operands[0])});
      case Op::exp:
        return graph_.product({id, changes[0]});
      case Op::log:
        return relative(node.operands[0]);
      case Op::select:
        return graph_.add(
            {.op = Op::select, .operands = {node.operands[0], changes[1], changes[2]}});
      case Op::integral:
        return graph_.product({node.operands[0], changes[1]});
      case Op::call:
        return of_call(id, node);
      default:
        return step_;
    }
  }

  NodeId relative(NodeId id) {
    return graph_.product({changes_[id], graph_.integer_power(id, -1)});
  }

  NodeId of_product(const std::vector<NodeId>& factors) {
    NodeId prefix = Graph::one;
    NodeId result = Graph::zero;
    for (const NodeId factor : factors) {
      const NodeId earlier = graph_.product({result, factor});
      result = graph_.sum({earlier, graph_.product({prefix, changes_[factor]})});
      prefix = graph_.product({prefix, factor});
    }
    return result;
  }

  NodeId of_power(NodeId id, const Node& node) {
    const NodeId base = node.operands[0];
    if (graph_[base].op == Op::root) {
      const NodeId radicand = graph_[base].operands[0];
      return graph_.product(
          {id, graph_.number({node.index, graph_[base].index}), relative(radicand)});
    }
    return graph_.product(
        {graph_.number(node.index), graph_.integer_power(base, node.index - 1), changes_[base]});
  }

  NodeId of_call(NodeId id, const Node& node) {
    const Function& function = *node.function;
    const std::string& name = function.signature.name();
    const std::size_t arity = function.signature.operands().size();
    if (&function == &hypergeometric_pfq() && !any_varies(node, node.operands.size() - 1)) {
      return of_pfq(id, node);
    }
    if (&function == &meijer_g() && !any_varies(node, node.operands.size() - 1)) {
      return of_meijer(id, node);
    }
    if (arity == 0) {
      throw Unsupported("cannot differentiate " + name + " in its parameters");
    }
    Scope scope = Compiler::bind(function.signature, node.operands);
    if (const std::optional<NodeId> short_form = by_first_order_equation(id, node, scope)) {
      return *short_form;
    }
    scope.emplace_back("d", Graph::zero);
    std::vector<NodeId> terms;
    for (std::size_t i = 0; i < arity; ++i) {
      if (!graph_[node.operands[i]].varies) {
        continue;
      }
      const std::optional<Expr> differential =
          i < function.differentials.size() ? function.differentials[i] : std::nullopt;
      if (!differential) {
        throw Unsupported("cannot differentiate " + name + " in argument " + std::to_string(i + 1));
      }
      scope.back().second = changes_[node.operands[i]];
      terms.push_back(compiler_.compile(*differential, scope));
    }
    return graph_.sum(terms);
  }

  // The hypergeometric functions that arise as integrals satisfy equations of first order. Written
  // with these, F' holds no function but those of F, whose values then cancel.
  std::optional<NodeId> by_first_order_equation(NodeId id, const Node& node, Scope scope) {
    static const Expr beta_like = syntax::parse("d*b*((1-z)^(-a)-w)/z");
    static const Expr unit_upper = syntax::parse("d*(b*z*w+(c-1)*(1-w))/(z*(1-z))");
    static const Expr appell = syntax::parse("d*a*((1-u)^(-p)*(1-v)^(-q)-w)/u");
    const std::string& name = node.function->signature.name();
    const std::vector<NodeId>& operands = node.operands;
    scope.emplace_back("w", id);
    if (name == "Hypergeometric2F1" && !any_varies(node, 3)) {
      scope.emplace_back("d", changes_[operands[3]]);
      for (int order = 0; order < 2; ++order) {
        if (differ_by(operands[2], scope[1].second, 1)) {
          return compiler_.compile(beta_like, scope);
        }
        if (differ_by(scope[0].second, Graph::zero, 1)) {
          return compiler_.compile(unit_upper, scope);
        }
        std::swap(scope[0].second, scope[1].second);
      }
    }
    if (name == "AppellF1" && !any_varies(node, 4) && differ_by(operands[3], operands[0], 1)) {
      const NodeId rate = relative(operands[4]);
      if (differ_by(rate, relative(operands[5]), 0)) {
        scope.emplace_back("d", changes_[operands[4]]);
        return compiler_.compile(appell, scope);
      }
    }
    return std::nullopt;
  }

  NodeId of_pfq(NodeId id, const Node& node) {
    const auto split =
        node.operands.begin() + 1 + graph_.rational(node.operands[0])->get_num().get_si();
    std::vector<NodeId> upper(node.operands.begin() + 1, split);
    std::vector<NodeId> lower(split, node.operands.end() - 1);
    const NodeId z = node.operands.back();
    // With a above and a + 1 below, z w' = a (v - w), where v is the function without that pair.
    for (auto above = upper.begin(); above != upper.end(); ++above) {
      const NodeId a = *above;
      const auto below = std::ranges::find_if(lower, [&](NodeId b) { return differ_by(b, a, 1); });
      if (below != lower.end()) {
        upper.erase(above);
        lower.erase(below);
        const NodeId gap = graph_.difference(compiler_.pfq(upper, lower, z), id);
        return graph_.product({a, gap, relative(z)});
      }
    }
    std::vector<NodeId> factors{changes_[z]};
    for (std::vector<NodeId>* row : {&upper, &lower}) {
      for (NodeId& parameter : *row) {
        factors.push_back(graph_.integer_power(parameter, row == &upper ? 1 : -1));
        parameter = graph_.sum({parameter, Graph::one});
      }
    }
    factors.push_back(compiler_.pfq(upper, lower, z));
    return graph_.product(factors);
  }

  // z G' is G(a - 1) + (a - 1) G for an a among the first n, or b G - G(b + 1) for a b among the
  // first m.
  NodeId of_meijer(NodeId id, const Node& node) {
    const auto count = [&](int i) { return graph_.rational(node.operands[i])->get_num().get_ui(); };
    if (count(0) + count(1) == 0) return Graph::zero;
    const bool has_upper = count(1) > 0;
    std::vector<NodeId> moved = node.operands;
    const NodeId change = changes_[moved.back()];
    NodeId& parameter = moved[has_upper ? 3 : 3 + count(2)];
    const NodeId before = parameter;
    parameter = graph_.sum({before, graph_.number(has_upper ? -1 : 1)});
    const NodeId own = graph_.product({has_upper ? parameter : before, id});
    const NodeId neighbour =
        graph_.add({.op = Op::call, .operands = moved, .function = &meijer_g()});
    return graph_.product(
        {change, has_upper ? graph_.sum({own, neighbour}) : graph_.difference(own, neighbour)});
  }

  bool differ_by(NodeId left, NodeId right, long gap) {
    return hidden_integer(graph_, graph_.difference(left, right)) == gap;
  }

  [[nodiscard]] bool any_varies(const Node& node, std::size_t count) const {
    return std::ranges::any_of(std::span(node.operands).first(count),
                               [&](NodeId operand) { return graph_[operand].varies; });
  }

  Compiler& compiler_;
  Graph& graph_;
  NodeId step_;
  std::vector<NodeId> changes_;
};

}  // namespace

NodeId differentiate(Compiler& compiler, NodeId output, NodeId step) {
  return Differentiator(compiler, step).run(output);
}

}  // namespace primitiva::verifier
