// The little that the C++ tests need, so that they build with nothing but a compiler.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>

namespace stackelberg::testing {

bool add_test(const char* name, void (*body)());
/// Ends the running test unless the condition holds.
void check(bool holds, const char* condition, const char* file, int line);
/// How often `operator new` has been called.
std::int64_t allocation_count();

inline bool near(double one, double other) {
  return std::abs(one - other) <= 1e-7 * std::max(1.0, std::abs(other));
}

}  // namespace stackelberg::testing

#define CHECK(...) ::stackelberg::testing::check((__VA_ARGS__), #__VA_ARGS__, __FILE__, __LINE__)

#define TEST(name)                                                         \
  void name();                                                             \
  const bool name##_added = ::stackelberg::testing::add_test(#name, name); \
  void name()
