#include "integrator/writer/quotients.h"

#include <algorithm>
#include <array>

namespace primitiva::integrator {
namespace {

// The exponents of the sine and the cosine.
struct Orders {
  int sine = 0;
  int cosine = 0;
};

bool is_whole(const PiecePower& power) { return power.exponent % whole_exponent == 0; }

// Takes the whole powers of the angle's functions out of the monomial.
Orders remove_whole_powers(Monomial& monomial, const AnglePieces* angle) {
  Orders orders;
  const auto removes = [&](const PiecePower& power) {
    if (power.piece->angle != angle || !is_whole(power)) {
      return false;
    }
    orders.sine += power.piece->sine_order * (power.exponent / whole_exponent);
    orders.cosine += power.piece->cosine_order * (power.exponent / whole_exponent);
    return true;
  };
  auto& powers = monomial.powers;
  powers.erase(std::remove_if(powers.begin(), powers.end(), removes), powers.end());
  return orders;
}

// Multiplies by the functions that make up these orders in the fewest leaves.
void put_back(Monomial& monomial, const AnglePieces& angle, Orders orders) {
  const auto counts = [&orders](int tangents) {
    return std::array{orders.sine - tangents, orders.cosine + tangents, tangents};
  };
  const auto cost = [&](int tangents) {
    int total = 0;
    for (const int count : counts(tangents)) {
      total += leaves_of_power(angle.functions[0]->leaves, std::abs(count) * whole_exponent);
    }
    return total;
  };
  const int best = std::ranges::min(std::array{0, orders.sine, -orders.cosine}, {}, cost);
  for (std::size_t i = 0; const int count : counts(best)) {
    multiply(monomial, angle.functions[count < 0 ? i + 3 : i], std::abs(count) * whole_exponent);
    ++i;
  }
}

// What a whole power of the piece is, apart from the angle's functions, and their orders in it.
std::pair<Monomial, Orders> apart_from_angle(const Piece* piece, const AnglePieces* angle) {
  Monomial rest = piece->expansion.value_or(Monomial{1, {{piece, whole_exponent}}});
  const Orders orders = remove_whole_powers(rest, angle);
  return {std::move(rest), orders};
}

void fold_angle(Monomial& monomial, const AnglePieces* angle) {
  Orders orders = remove_whole_powers(monomial, angle);
  Monomial rest = monomial;
  put_back(monomial, *angle, orders);
  const auto radicals = rest.powers;
  for (const PiecePower& radical : radicals) {
    if (radical.piece->angle != angle && !radical.piece->expansion) {
      continue;
    }
    const auto [others, unit] = apart_from_angle(radical.piece, angle);
    const Monomial before = rest;
    const Orders outside = orders;
    for (const int count : {unit.sine == 0 ? 0 : outside.sine / unit.sine,
                            unit.cosine == 0 ? 0 : outside.cosine / unit.cosine}) {
      if (count == 0) {
        continue;
      }
      Monomial absorbed = before;
      multiply(absorbed, others, -count);
      multiply(absorbed, radical.piece, count * whole_exponent);
      const Orders left{outside.sine - count * unit.sine, outside.cosine - count * unit.cosine};
      Monomial candidate = absorbed;
      put_back(candidate, *angle, left);
      if (leaves(candidate) < leaves(monomial)) {
        monomial = std::move(candidate);
        rest = std::move(absorbed);
        orders = left;
      }
    }
  }
}

// Whether it found a radical under which whole powers of its radicand save leaves.
bool absorb_once(Monomial& monomial) {
  for (const PiecePower& radical : monomial.powers) {
    const Piece* radicand = radical.piece;
    if (!radicand->expansion) {
      continue;
    }
    std::optional<Monomial> best;
    for (const auto& [piece, exponent] : radicand->expansion->powers) {
      const auto outside = std::ranges::find(monomial.powers, piece, &PiecePower::piece);
      const int count = outside == monomial.powers.end() ? 0 : outside->exponent / exponent;
      if (count == 0) {
        continue;
      }
      Monomial other = monomial;
      multiply(other, *radicand->expansion, -count);
      multiply(other, radicand, count * whole_exponent);
      if (leaves(other) < leaves(best ? *best : monomial)) {
        best = std::move(other);
      }
    }
    if (best) {
      monomial = std::move(*best);
      return true;
    }
  }
  return false;
}

}  // namespace

void fold_quotients(Monomial& monomial) {
  ShortVector<const AnglePieces*, 4> angles;
  for (const PiecePower& power : monomial.powers) {
    const AnglePieces* angle = power.piece->angle;
    if (angle != nullptr && is_whole(power) && std::ranges::find(angles, angle) == angles.end()) {
      angles.push_back(angle);
    }
  }
  for (const AnglePieces* angle : angles) {
    fold_angle(monomial, angle);
  }
}

void tidy(Monomial& monomial) {
  if (std::ranges::none_of(monomial.powers, [](const PiecePower& power) {
        return power.piece->angle != nullptr || power.piece->expansion;
      })) {
    return;
  }
  fold_quotients(monomial);
  while (absorb_once(monomial)) {
  }
}

}  // namespace primitiva::integrator
