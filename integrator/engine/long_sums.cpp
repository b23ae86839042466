#include "integrator/engine/long_sums.h"

#include <algorithm>

#include "integrator/algebra/budget.h"

namespace primitiva::integrator {
namespace {

using syntax::Expr;

// The search for what terms share grows with the square of their number, and a workspace has room
// for 255 constants only.
constexpr std::size_t most_terms_as_whole = 100;
constexpr const char* rule_for_sums = "split-sum";

// Opens sums and their constant multiples.
void append_summands(const Expr& tree, const Expr& multiplier, const Expr& variable,
                     std::vector<Expr>& terms) {
  const std::span<const Expr> operands = tree.operands();
  const auto varies = [&variable](const Expr& part) { return syntax::contains(part, variable); };
  if (tree.kind() == syntax::Kind::sum) {
    for (const Expr& term : operands) {
      append_summands(term, multiplier, variable, terms);
    }
    return;
  }
  if (tree.kind() == syntax::Kind::product && std::ranges::count_if(operands, varies) == 1) {
    if (const Expr& inner = *std::ranges::find_if(operands, varies);
        inner.kind() == syntax::Kind::sum) {
      append_summands(inner, multiplier * (tree / inner), variable, terms);
      return;
    }
  }
  terms.push_back(multiplier * tree);
}

std::size_t bytes_of(const Expr& tree) {
  constexpr std::size_t bytes_per_node = 64;
  std::size_t bytes = bytes_per_node;
  if (tree.kind() == syntax::Kind::number) {
    bytes += sizeof(mp_limb_t) *
             (mpz_size(tree.value().get_num_mpz_t()) + mpz_size(tree.value().get_den_mpz_t()));
  }
  for (const Expr& operand : tree.operands()) {
    bytes += bytes_of(operand);
  }
  return bytes;
}

class Termwise {
 public:
  Termwise(const Options& options, std::chrono::steady_clock::time_point start,
           const WholeIntegrator& whole)
      : options_(options), start_(start), whole_(whole) {}

  /// Throws `Refusal` at a limit.
  Result integrate(const std::vector<Expr>& terms, const Expr& variable);

 private:
  Result attempt(const Expr& part);
  void note_profile(const std::vector<RuleProfile>& profile);
  void keep(const Result& part);

  const Options& options_;
  std::chrono::steady_clock::time_point start_;
  const WholeIntegrator& whole_;
  Result result_;
  std::vector<Expr> done_;
  std::size_t bytes_ = 0;
};

Result Termwise::attempt(const Expr& part) {
  Options options = options_;
  options.record_steps = false;
  options.time_limit -= std::chrono::steady_clock::now() - start_;
  Result found = whole_(part, options);
  if (found.status == Status::out_of_time) {
    throw Budget::out_of_time(options_.time_limit);
  }
  note_profile(found.profile);
  if (found.status == Status::solved) {
    keep(found);
  }
  return found;
}

void Termwise::note_profile(const std::vector<RuleProfile>& profile) {
  std::vector<RuleProfile>& all = result_.profile;
  for (const RuleProfile& entry : profile) {
    auto place = std::ranges::lower_bound(all, entry.rule, {}, &RuleProfile::rule);
    if (place == all.end() || place->rule != entry.rule) {
      place = all.insert(place, {entry.rule});
    }
    place->tried += entry.tried;
    place->fired += entry.fired;
    place->seconds += entry.seconds;
  }
}

void Termwise::keep(const Result& part) {
  bytes_ += bytes_of(done_.emplace_back(part.antiderivative.value()));
  if (bytes_ > Budget::max_bytes) {
    throw Refusal(Status::too_large, "the answer would pass the limit of " +
                                         std::to_string(Budget::max_bytes >> 20) + " MB");
  }
  result_.nonzero.insert(result_.nonzero.end(), part.nonzero.begin(), part.nonzero.end());
  for (const std::string& rule : part.rules) {
    if (std::ranges::find(result_.rules, rule) == result_.rules.end()) {
      result_.rules.push_back(rule);
    }
  }
}

Result Termwise::integrate(const std::vector<Expr>& terms, const Expr& variable) {
  result_.rules = {rule_for_sums};
  std::vector<Expr> left;
  std::string first_complaint;
  for (const Expr& term : terms) {
    const Result part = attempt(term);
    if (part.status == Status::no_rule) {
      first_complaint = left.empty() ? part.message : first_complaint;
      left.push_back(term);
    } else if (part.status != Status::solved) {
      throw Refusal(part.status, part.message);
    }
  }
  // What has no closed form may cancel between the terms.
  const Expr rest = syntax::sum(left);
  if (!left.empty() && (left.size() == 1 || attempt(rest).status != Status::solved)) {
    Result failure;
    failure.message = first_complaint;
    failure.profile = std::move(result_.profile);
    if (!done_.empty()) {
      failure.partial = syntax::sum(std::move(done_)) + syntax::call("Int", {rest, variable});
    }
    return failure;
  }
  std::vector<Expr>& nonzero = result_.nonzero;
  std::ranges::sort(nonzero,
                    [](const Expr& a, const Expr& b) { return syntax::compare(a, b) < 0; });
  nonzero.erase(std::unique(nonzero.begin(), nonzero.end()), nonzero.end());
  result_.status = Status::solved;
  result_.antiderivative = syntax::sum(std::move(done_));
  // The whole sum after each step of each term would take the square of its size.
  if (options_.record_steps) {
    result_.steps = {{rule_for_sums, *result_.antiderivative}};
    result_.explanations = {"Integrate each term by itself."};
  }
  return std::move(result_);
}

}  // namespace

Result integrate_whole_or_termwise(const Expr& integrand, const Expr& variable,
                                   const Options& options, const WholeIntegrator& whole) {
  const auto start = std::chrono::steady_clock::now();
  const auto summands = [&] {
    std::vector<Expr> terms;
    append_summands(integrand, syntax::number(1), variable, terms);
    return terms;
  };
  if (syntax::written_size(integrand) > most_terms_as_whole) {
    if (const std::vector<Expr> terms = summands(); terms.size() > most_terms_as_whole) {
      return Termwise(options, start, whole).integrate(terms, variable);
    }
  }
  Result result = whole(integrand, options);
  if (result.status == Status::too_large) {
    if (const std::vector<Expr> terms = summands(); terms.size() > 1) {
      Result other = Termwise(options, start, whole).integrate(terms, variable);
      return other.status == Status::solved ? other : result;
    }
  }
  return result;
}

}  // namespace primitiva::integrator
