// A vector of plain values that keeps its first few in place.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <iterator>
#include <memory>
#include <type_traits>
#include <utility>

namespace primitiva::integrator {

/// Behaves as `std::vector` does. Terms and monomials are copied thousands of times in an integral,
/// and Boost's `small_vector`, which must serve any type, takes several times as long over that.
template <class Value, std::size_t Room>
class ShortVector {
 public:
  using value_type = Value;
  using iterator = Value*;
  using const_iterator = const Value*;

  ShortVector() {}  // NOLINT(modernize-use-equals-default): the union would delete it.
  explicit ShortVector(std::size_t count, const Value& value = {}) { resize(count, value); }
  template <std::forward_iterator Iterator>
  ShortVector(Iterator first, Iterator last) {
    reserve(static_cast<std::size_t>(std::distance(first, last)));
    for (; first != last; ++first) {
      std::construct_at(data_ + size_++, *first);
    }
  }
  ShortVector(std::initializer_list<Value> values) : ShortVector(values.begin(), values.end()) {}
  ShortVector(const ShortVector& other) { copy(other); }
  ShortVector(ShortVector&& other) noexcept { take(other); }
  ShortVector& operator=(const ShortVector& other) {
    if (this != &other) {
      copy(other);
    }
    return *this;
  }
  ShortVector& operator=(ShortVector&& other) noexcept {
    if (this != &other) {
      take(other);
    }
    return *this;
  }
  ~ShortVector() {
    static_assert(std::is_trivially_destructible_v<Value>);
    release();
  }

  [[nodiscard]] std::size_t size() const { return size_; }
  [[nodiscard]] bool empty() const { return size_ == 0; }
  [[nodiscard]] Value* data() { return data_; }
  [[nodiscard]] const Value* data() const { return data_; }
  [[nodiscard]] Value* begin() { return data_; }
  [[nodiscard]] const Value* begin() const { return data_; }
  [[nodiscard]] Value* end() { return data_ + size_; }
  [[nodiscard]] const Value* end() const { return data_ + size_; }
  [[nodiscard]] Value& back() { return data_[size_ - 1]; }
  [[nodiscard]] const Value& back() const { return data_[size_ - 1]; }
  [[nodiscard]] const Value& front() const { return data_[0]; }
  Value& operator[](std::size_t index) { return data_[index]; }
  const Value& operator[](std::size_t index) const { return data_[index]; }

  void reserve(std::size_t count) {
    if (count > capacity_) [[unlikely]] {
      grow(count);
    }
  }
  void resize(std::size_t count, Value value = {}) {
    reserve(count);
    for (std::size_t index = size_; index < count; ++index) {
      std::construct_at(data_ + index, value);
    }
    size_ = static_cast<std::uint32_t>(count);
  }
  void clear() { size_ = 0; }
  void push_back(Value value) {
    reserve(size_ + std::size_t{1});
    std::construct_at(data_ + size_++, value);
  }
  void pop_back() { --size_; }
  void insert(const Value* position, Value value) {
    const std::ptrdiff_t index = position - data_;
    push_back(value);
    if (index + 1 != size_) {
      std::copy_backward(data_ + index, end() - 1, end());
      data_[index] = value;
    }
  }
  Value* erase(const Value* first, const Value* last) {
    Value* gap = data_ + (first - data_);
    size_ = static_cast<std::uint32_t>(std::copy(last, std::as_const(*this).end(), gap) - data_);
    return gap;
  }
  Value* erase(const Value* position) { return erase(position, position + 1); }

  friend bool operator==(const ShortVector& left, const ShortVector& right) {
    return std::equal(left.begin(), left.end(), right.begin(), right.end());
  }

 private:
  [[nodiscard]] bool is_in_place() const { return capacity_ == Room; }

  void release() {
    if (!is_in_place()) [[unlikely]] {
      std::allocator<Value>().deallocate(data_, capacity_);
    }
  }

  [[gnu::noinline]] void grow(std::size_t count) {
    const std::size_t capacity = std::max(count, std::size_t{2} * capacity_);
    Value* moved = std::allocator<Value>().allocate(capacity);
    std::uninitialized_copy(begin(), end(), moved);
    release();
    data_ = moved;
    capacity_ = static_cast<std::uint32_t>(capacity);
  }

  void copy(const ShortVector& other) {
    reserve(other.size_);
    Value* next = data_;
    for (const Value& value : other) {
      std::construct_at(next++, value);
    }
    size_ = other.size_;
  }

  void take(ShortVector& other) {
    if (other.is_in_place()) [[likely]] {
      copy(other);
    } else {
      release();
      data_ = std::exchange(other.data_, other.in_place_);
      capacity_ = std::exchange(other.capacity_, Room);
      size_ = other.size_;
    }
    other.size_ = 0;
  }

  Value* data_ = in_place_;
  std::uint32_t size_ = 0;
  std::uint32_t capacity_ = Room;
  union {
    Value in_place_[Room];  // NOLINT(modernize-avoid-c-arrays): its values begin life one by one.
  };
};

}  // namespace primitiva::integrator
