#include "verifier/graph/fingerprint.h"

#include <array>
#include <vector>

#include "runtime/flint.h"
#include "verifier/random.h"

namespace primitiva::verifier {
namespace {

constexpr ulong max_integer = 1U << 16U;

class Residues {
 public:
  explicit Residues(const Graph& graph) : graph_(graph), values_(graph.size()) {}

  static ulong prime() {
    static const ulong value = n_nextprime(0x3b7e151628aed2a6U, 0);
    return value;
  }

  std::optional<ulong> of(NodeId output) {
    for (const NodeId id : graph_.schedule(std::array{output})) {
      values_[id] = residue(id);
    }
    return defined_ ? std::optional(values_[output]) : std::nullopt;
  }

 private:
  ulong inverse(ulong value) {
    defined_ = defined_ && value != 0;
    return value == 0 ? 0 : n_invmod(value, prime());
  }

  ulong residue(NodeId id) {
    const Node& node = graph_[id];
    if (const mpq_class* value = graph_.rational(id)) {
      return n_mulmod2(mpz_fdiv_ui(value->get_num_mpz_t(), prime()),
                       inverse(mpz_fdiv_ui(value->get_den_mpz_t(), prime())), prime());
    }
    if (node.op == Op::power) {
      const ulong base = values_[node.operands[0]];
      return n_powmod2(node.index < 0 ? inverse(base) : base, std::abs(node.index), prime());
    }
    if (node.op != Op::sum && node.op != Op::product) {
      return Random(id).next() % prime();
    }
    ulong result = node.op == Op::sum ? 0 : 1;
    for (const NodeId operand : node.operands) {
      result = node.op == Op::sum ? n_addmod(result, values_[operand], prime())
                                  : n_mulmod2(result, values_[operand], prime());
    }
    return result;
  }

  const Graph& graph_;
  std::vector<ulong> values_;
  bool defined_ = true;
};

}  // namespace

std::optional<long> hidden_integer(const Graph& graph, NodeId id) {
  const std::optional<ulong> residue = Residues(graph).of(id);
  if (residue && *residue < max_integer) {
    return static_cast<long>(*residue);
  }
  if (residue && Residues::prime() - *residue < max_integer) {
    return -static_cast<long>(Residues::prime() - *residue);
  }
  return std::nullopt;
}

}  // namespace primitiva::verifier
