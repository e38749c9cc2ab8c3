#include "exact/probe.hpp"

#include <algorithm>
#include <utility>

namespace stackelberg::exact {
namespace {

constexpr int most_probing_pivots = 100;

}  // namespace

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

}  // namespace stackelberg::exact
