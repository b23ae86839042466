// Applies rules depth first, and solves each distinct integral once.
#pragma once

#include <primitiva/integrate.h>

#include <deque>
#include <map>
#include <optional>
#include <unordered_map>
#include <vector>

#include "integrator/engine/rule_set.h"
#include "integrator/writer/writer.h"

namespace primitiva::integrator {

/// How one integral was solved.
struct Derivation {
  const Rule* rule = nullptr;
  Rewrite rewrite;
  /// One for each pending integral of the rewrite.
  std::vector<Derivation*> parts;
  Sum antiderivative;
  std::optional<Monomial> written;
};

struct DeadEnd {
  Integrand integrand;
  bool is_substituted = false;
};

class Solver {
 public:
  using Profile = std::map<std::string, RuleProfile>;

  /// Counts and times the rules in `profile`, if that is given.
  Solver(DispatchTable& table, Writer& writer, Profile* profile)
      : table_(table), writer_(writer), profile_(profile) {}

  /// Null if no rule leads to an answer. Throws `Refusal` at a limit.
  Derivation* solve(const Integrand& integrand);
  /// Solves the pending integrals of a rewrite and puts the answer together.
  Derivation* complete(const Rule* rule, Rewrite rewrite);
  const Monomial& written(Derivation& derivation);

  /// The first integral that no rule took.
  [[nodiscard]] const std::optional<DeadEnd>& dead_end() const { return dead_end_; }

 private:
  struct Entry {
    Integrand integrand;
    Derivation* derivation = nullptr;
  };

  Derivation* search(const Integrand& integrand);
  Derivation* better(Derivation* first, Derivation* second);

  DispatchTable& table_;
  Writer& writer_;
  Profile* profile_;
  std::unordered_multimap<std::size_t, Entry> known_;
  std::deque<Derivation> derivations_;
  std::optional<DeadEnd> dead_end_;
  int depth_ = 0;
  int substitution_depth_ = 0;
  int tentative_depth_ = 0;
};

}  // namespace primitiva::integrator
