#include "tree/probe.hpp"

#include <algorithm>
#include <utility>

namespace stackelberg::tree {
namespace {

constexpr int most_probing_pivots = 100;
constexpr double credit_for_a_node = 0.02;
constexpr double credit_for_a_success = 4;
constexpr double most_credit = 200;

}  // namespace

void Probe::reset() {
  is_saved_ = false;
  if (!pays()) credit_ += credit_for_a_node;
}

void Probe::record_attempt(bool has_closed_child) {
  credit_ = std::min(most_credit, credit_ - 1 + (has_closed_child ? credit_for_a_success : 0));
}

double Probe::full_rise(const Side& side, double enough, Limits& limits) {
  lp::Simplex& simplex = relaxation_.simplex();
  if (!std::exchange(is_saved_, true)) simplex.save(optimum_);
  const double start = simplex.objective();
  const int kept = count(relaxation_.decisions());
  relaxation_.apply(Decision::tighten(side));
  simplex.solve({start + enough, most_probing_pivots, &limits});
  const double rise = std::max(0.0, simplex.objective() - start);
  relaxation_.undo(kept);
  simplex.restore(optimum_);
  return rise;
}

}  // namespace stackelberg::tree
