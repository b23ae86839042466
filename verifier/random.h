// Seeded random numbers that are the same with every standard library.
#pragma once

#include <cstddef>
#include <cstdint>

namespace primitiva::verifier {

/// Steele, Lea and Flood's SplitMix64.
class Random {
 public:
  explicit Random(std::uint64_t seed) : state_(seed) {}

  std::uint64_t next() {
    std::uint64_t bits = state_ += 0x9e3779b97f4a7c15U;
    bits = (bits ^ (bits >> 30U)) * 0xbf58476d1ce4e5b9U;
    bits = (bits ^ (bits >> 27U)) * 0x94d049bb133111ebU;
    return bits ^ (bits >> 31U);
  }
  double between(double low, double high) {
    return low + (high - low) * (static_cast<double>(next() >> 11U) * 0x1p-53);
  }
  std::size_t below(std::size_t count) { return next() % count; }
  bool coin() { return below(2) == 0; }

 private:
  std::uint64_t state_;
};

}  // namespace primitiva::verifier
