// Applies rules depth first, and solves each distinct integral once.
#pragma once

#include <primitiva/integrate.h>

#include <deque>
#include <limits>
#include <map>
#include <optional>
#include <unordered_map>
#include <vector>

#include "integrator/engine/derivation.h"
#include "integrator/engine/dispatch_table.h"
#include "integrator/engine/matcher.h"
#include "integrator/writer/writer.h"

namespace primitiva::integrator {

class Solver final : public Subsolver {
 public:
  using Profile = std::map<std::string, RuleProfile>;

  /// Counts and times the rules in `profile`, if that is given.
  Solver(DispatchTable& table, Writer& writer, Profile* profile)
      : table_(table), writer_(writer), profile_(profile) {}

  /// Null if no rule leads to an answer. Throws `Refusal` at a limit.
  Derivation* solve(const Integrand& integrand);
  /// Solves the pending integrals of a rewrite and puts the answer together.
  Derivation* complete(const Rule* rule, Rewrite rewrite);
  /// The same for the user's integral, whose answer it also writes.
  Derivation* solve_whole(Rewrite whole);

  std::optional<Sum> antiderivative(const Term& integrand) override;
  std::optional<Reduced> reduced(const Term& integrand) override;
  void note_reduced(const Term& rest) override { rests_.push_back(rest.variable_part()); }
  [[nodiscard]] bool is_near_top() const override {
    return substitution_depth_ == 0 && depth_ <= 2;
  }

  /// Why a rule that applied was refused; empty if none was.
  [[nodiscard]] const std::string& objection() const { return objection_; }

 private:
  static constexpr int never = std::numeric_limits<int>::max();

  /// Why a search may have failed where a later one need not.
  struct Obstacle {
    /// The depth of the outermost open integral that it came round to.
    int cycle = never;
    /// Whether it met the limit on nested substitutions.
    bool is_too_deep = false;
  };

  struct Entry {
    enum class State : std::uint8_t { unknown, open, solved, failed };
    Integrand integrand;
    State state = State::unknown;
    Derivation* derivation = nullptr;
    Obstacle obstacle;
    int substitution_depth = 0;
    int attempts = 0;
  };

  const Monomial& written(Derivation& derivation);
  Entry& entry_for(const Integrand& integrand);
  void meet(const Obstacle& obstacle);
  void attempt_entry(Entry& entry);
  Derivation* solve_aside(const Term& integrand);
  /// Whether the rule leads to an answer, which takes the place of `best` if it is better.
  bool try_rule(Matcher& matcher, const Rule& rule, Derivation*& best);
  Derivation* search(const Integrand& integrand);
  /// Whether its answer is not elementary, holds `I`, or is large.
  bool is_poor(Derivation& derivation);
  Derivation* better(Derivation* first, Derivation* second);

  DispatchTable& table_;
  Writer& writer_;
  Profile* profile_;
  std::unordered_multimap<std::size_t, Entry> known_;
  std::deque<Derivation> derivations_;
  // The failures that rest on an integral that is still open.
  std::vector<Entry*> provisional_;
  std::vector<Term> rests_;
  // What the outermost integral is multiplied by. Its rivals are written with that, as the answer
  // is.
  Scalar outer_factor_ = 1;
  Obstacle obstacle_;
  std::string objection_;
  int depth_ = 0;
  int substitution_depth_ = 0;
  int tentative_depth_ = 0;
};

}  // namespace primitiva::integrator
