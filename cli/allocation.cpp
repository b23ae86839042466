// The program's `new` and `delete`, which keep freed blocks for the next request of their size. An
// integral asks for hundreds of short-lived ones, and `malloc` took a fifth of its time.
// The libraries leave this choice to the program that links them.
#include <array>
#include <cstddef>
#include <cstdlib>
#include <new>

// AddressSanitizer must see each block come and go.
#if defined(__has_feature)
#if __has_feature(address_sanitizer)
#define PRIMITIVA_PLAIN_ALLOCATION
#endif
#endif
#if !defined(__SANITIZE_ADDRESS__) && !defined(PRIMITIVA_PLAIN_ALLOCATION)

namespace {

constexpr std::size_t size_step = 16;
constexpr std::size_t largest_kept = 2048;
// For each size. So a thread keeps 4 MB at most.
constexpr std::size_t most_bytes_kept = 32768;

struct FreeBlock {
  FreeBlock* next;
};

struct Shelf {
  FreeBlock* first;
  std::size_t bytes;
};

[[gnu::tls_model(
    "local-exec")]] constinit thread_local std::array<Shelf, largest_kept / size_step + 1>
    shelves{};

// These are the sizes to which `malloc` would round up. Each has room for a link.
std::size_t steps_for(std::size_t bytes) { return (bytes + sizeof(FreeBlock) - 1) / size_step; }
std::size_t bytes_in(std::size_t steps) { return steps * size_step + sizeof(FreeBlock); }

[[gnu::noinline]] void* fresh_block(std::size_t bytes) {
  void* block = std::malloc(bytes);
  if (block == nullptr) throw std::bad_alloc();
  return block;
}

}  // namespace

void* operator new(std::size_t bytes) {
  if (bytes >= largest_kept) return fresh_block(bytes);
  const std::size_t steps = steps_for(bytes);
  Shelf& shelf = shelves[steps];
  FreeBlock* block = shelf.first;
  if (block == nullptr) return fresh_block(bytes_in(steps));
  shelf = {block->next, shelf.bytes - bytes_in(steps)};
  return block;
}

// Every block came from `malloc`, so one of unknown size can go back there.
void operator delete(void* block) noexcept { std::free(block); }

void operator delete(void* block, std::size_t bytes) noexcept {
  const std::size_t steps = steps_for(bytes);
  if (block == nullptr || bytes >= largest_kept || shelves[steps].bytes >= most_bytes_kept) {
    std::free(block);
    return;
  }
  Shelf& shelf = shelves[steps];
  shelf = {new (block) FreeBlock{shelf.first}, shelf.bytes + bytes_in(steps)};
}

#endif
