#include "syntax/node.h"

#include <algorithm>
#include <array>
#include <limits>
#include <utility>

#include "syntax/bounds.h"
#include "syntax/numbers.h"

namespace primitiva::syntax {
namespace {

struct NamedNode : Expr::Node {
  std::string name;
  std::vector<Expr> arguments;
};

template <std::size_t... Index>
struct ShortNode : Expr::Node {
  explicit ShortNode(std::span<const Expr* const> from) : storage{*from[Index]...} {}
  std::array<Expr, sizeof...(Index)> storage;
};

struct LongNode : Expr::Node {
  std::vector<Expr> storage;
};

std::size_t hash_name(std::string_view name) {
  std::size_t hash = name.size();
  for (const char letter : name) hash = mix_hash(hash, static_cast<unsigned char>(letter));
  return hash;
}

void adopt(Expr::Node& node, Kind kind, std::span<const Expr> operands) {
  // Shared subtrees let a small tree have more leaves than a word can count.
  constexpr std::size_t most_leaves = std::numeric_limits<std::size_t>::max() / 4;
  node.kind = kind;
  node.operands = operands;
  node.hash = mix_hash(node.hash, static_cast<std::size_t>(kind));
  for (const Expr& operand : operands) {
    const Expr::Node& child = operand.node();
    node.hash = mix_hash(node.hash, child.hash);
    node.leaves = std::min(node.leaves + child.leaves, most_leaves);
    node.depth = std::max(node.depth, child.depth);
  }
  if (++node.depth > max_nesting) {
    throw Error("the expression is nested more than " + std::to_string(max_nesting) + " deep");
  }
}

template <std::size_t... Index>
Expr assemble_short(Kind kind, std::span<const Expr* const> operands) {
  auto node = std::make_shared<ShortNode<Index...>>(operands);
  adopt(*node, kind, node->storage);
  return Expr(std::move(node));
}

void name_symbol(NamedNode& node, std::string_view name) {
  node.kind = Kind::symbol;
  node.name = name;
  node.hash = hash_name(name);
  node.leaves = name == "I" ? 3 : 1;
}

const NamedNode& letter_symbol(char letter) {
  using Letters = std::array<NamedNode, 'z' - 'A' + 1>;
  static const Letters* const letters = [] {
    auto* nodes = new Letters;
    char name = 'A';
    for (NamedNode& node : *nodes) name_symbol(node, std::string(1, name++));
    return nodes;
  }();
  return (*letters)[letter - 'A'];
}

const std::string& name_of(const Expr::Node& node) {
  return static_cast<const NamedNode&>(node).name;
}

int compare_names(const std::string& left, const std::string& right) {
  if (left[0] != right[0]) {
    return static_cast<unsigned char>(left[0]) - static_cast<unsigned char>(right[0]);
  }
  return left.compare(right);
}

}  // namespace

Expr::Expr() : Expr(number(0)) {}
Expr::Expr(std::shared_ptr<const Node> node) : node_(std::move(node)) {}
Kind Expr::kind() const { return node_->kind; }
std::span<const Expr> Expr::operands() const { return node_->operands; }
std::size_t Expr::hash() const { return node_->hash; }
std::size_t written_size(const Expr& expr) { return expr.node().leaves; }

const std::string& Expr::name() const {
  if (node_->kind == Kind::symbol || node_->kind == Kind::call) return name_of(*node_);
  static const std::string none;
  return none;
}

Expr symbol(std::string_view name) {
  if (name.size() == 1 && name[0] >= 'A' && name[0] <= 'z') return immortal(letter_symbol(name[0]));
  if (name.empty()) throw Error("a symbol needs a name");
  auto node = std::make_shared<NamedNode>();
  name_symbol(*node, name);
  return Expr(std::move(node));
}

Expr assemble(Kind kind, std::span<const Expr* const> operands) {
  switch (operands.size()) {
    case 2:
      return assemble_short<0, 1>(kind, operands);
    case 3:
      return assemble_short<0, 1, 2>(kind, operands);
    case 4:
      return assemble_short<0, 1, 2, 3>(kind, operands);
    case 5:
      return assemble_short<0, 1, 2, 3, 4>(kind, operands);
    case 6:
      return assemble_short<0, 1, 2, 3, 4, 5>(kind, operands);
    default:
      break;
  }
  std::vector<Expr> copies;
  copies.reserve(operands.size());
  for (const Expr* operand : operands) copies.push_back(*operand);
  return assemble(kind, std::move(copies));
}

Expr assemble(Kind kind, std::vector<Expr> operands) {
  auto node = std::make_shared<LongNode>();
  node->storage = std::move(operands);
  adopt(*node, kind, node->storage);
  return Expr(std::move(node));
}

Expr assemble_power(const Expr& base, const Expr& exponent) {
  return assemble_short<0, 1>(Kind::power, std::array{&base, &exponent});
}

Expr assemble_call(std::string_view name, std::vector<Expr> arguments) {
  auto node = std::make_shared<NamedNode>();
  node->name = name;
  node->hash = hash_name(name);
  node->arguments = std::move(arguments);
  adopt(*node, Kind::call, node->arguments);
  return Expr(std::move(node));
}

// Numbers sort by value and symbols by name. The rest sort by size and hash, which settles nearly
// every comparison at the root; the printers put operands into an order fit for reading.
int compare(const Expr& left, const Expr& right) {
  const Expr::Node& a = left.node();
  const Expr::Node& b = right.node();
  if (&a == &b) return 0;
  if (a.kind != b.kind) return a.kind < b.kind ? -1 : 1;
  if (a.kind == Kind::number) return compare_numbers(left, right);
  if (a.kind == Kind::symbol) return compare_names(name_of(a), name_of(b));
  if (a.leaves != b.leaves) return a.leaves < b.leaves ? -1 : 1;
  if (a.hash != b.hash) return a.hash < b.hash ? -1 : 1;
  if (a.operands.size() != b.operands.size()) return a.operands.size() < b.operands.size() ? -1 : 1;
  for (std::size_t i = 0; i < a.operands.size(); ++i) {
    if (const int order = compare(a.operands[i], b.operands[i])) return order;
  }
  return a.kind == Kind::call ? compare_names(name_of(a), name_of(b)) : 0;
}

bool operator==(const Expr& left, const Expr& right) {
  return left.node().hash == right.node().hash && compare(left, right) == 0;
}

}  // namespace primitiva::syntax
