#include "tree/aims.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace stackelberg::tree {
namespace {

constexpr double first_share_of_gap = 0.2;
constexpr double growth_of_rounds = 3;
constexpr double idle_growth = 1.2;
constexpr int most_idle_rounds = 2;

}  // namespace

double Aims::next(double bound, double cutoff, std::int64_t nodes) {
  if (step_ == 0) {
    step_ = first_share_of_gap * (cutoff < infinity ? cutoff - bound : 1 + std::abs(bound));
  } else if (const auto before = std::exchange(nodes_, nodes); before > 0) {
    const double growth = std::max(1.01, static_cast<double>(nodes) / static_cast<double>(before));
    step_ *= std::clamp(std::log(growth_of_rounds) / std::log(growth), 0.3, 2.0);
    idle_rounds_ = growth < idle_growth ? idle_rounds_ + 1 : 0;
  }
  aim_ = std::max(aim_, bound) + step_;
  const bool is_last = idle_rounds_ >= most_idle_rounds || !(aim_ + step_ / 2 < cutoff);
  return is_last ? infinity : aim_;
}

}  // namespace stackelberg::tree
