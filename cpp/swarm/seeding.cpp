#include "swarm/seeding.hpp"

#include <algorithm>
#include <cmath>
#include <vector>

#include "lp/simplex.hpp"
#include "nlp/multistart.hpp"
#include "swarm/region.hpp"

namespace stackelberg::swarm {
namespace {

/// Each end of a range costs an LP.
constexpr int most_narrowed_variables = 200;
/// Or a search of the whole region, if some rows are curved.
constexpr int most_searched_variables = 30;

lp::LinearProgram linear_rows(const Problem& problem) {
  lp::LinearProgram linear = relax(problem);
  for (int row = 0; row < problem.row_count(); ++row) {
    if (problem.row_nodes[row] == no_node) continue;
    linear.row_lower[row] = -infinity;
    linear.row_upper[row] = infinity;
  }
  return linear;
}

/// Leaves `point` alone unless the linear rows have a point.
void minimise_on_linear_rows(const Problem& problem, double sign, Point& point, Limits& limits) {
  lp::LinearProgram linear = linear_rows(problem);
  const double factor = problem.is_linear() ? sign : 0;
  for (double& cost : linear.cost) cost *= factor;
  lp::Simplex simplex(linear);
  const lp::Status status = simplex.solve(limits);
  if (status != lp::Status::optimal && status != lp::Status::unbounded) return;
  for (int variable = 0; variable < count(point); ++variable)
    point[variable] = simplex.value(variable);
}

/// The same by a search from the point. With a cost, only a minimum replaces it.
void minimise_on_all_rows(const Problem& problem, double sign, Point& point, Random& random,
                          Limits& limits) {
  nlp::TapeProgram region = region_program(problem);
  region.cost_weights[0] = sign;
  std::vector<nlp::Sample> hints(1);
  region.gather(point, hints.front().point);
  nlp::Multistart multistart;
  multistart.refines_kinks = false;
  const nlp::Minimum& found =
      multistart.run(region, hints, nlp::Effort::quick, random, limits).front();
  if (found.sample.standing.is_feasible() && (sign == 0 || found.is_converged)) {
    region.scatter(found.sample.point, point);
  }
}

}  // namespace

Seeding::Seeding(const Problem& problem, Random& random, ThreadPool& pool, Limits& limits)
    : problem_(problem), lower_(problem.lower), upper_(problem.upper), favourite_(lower_.size()) {
  for (int variable = 0; variable < count(lower_); ++variable) {
    favourite_[variable] = std::min(std::max(0.0, lower_[variable]), upper_[variable]);
  }
  opposite_ = favourite_;
  find_anchors(random, pool, limits);
  narrow_by_linear_rows(limits);
  outer_lower_ = lower_;
  outer_upper_ = upper_;
  narrow_by_curved_rows(random, pool, limits);
  close_open_ends(lower_, upper_);
  close_open_ends(outer_lower_, outer_upper_);
}

void Seeding::find_anchors(Random& random, ThreadPool& pool, Limits& limits) {
  minimise_on_linear_rows(problem_, 1, favourite_, limits);
  minimise_on_linear_rows(problem_, -1, opposite_, limits);
  if (problem_.is_linear() || !is_small(problem_)) return;
  // Where the cost has no least or greatest value, a point that merely meets the rows stands in.
  minimise_on_all_rows(problem_, 0, favourite_, random, limits);
  opposite_ = favourite_;
  std::vector<Random> streams = random.split(2);
  pool.for_each(2, [&](int end) {
    minimise_on_all_rows(problem_, end == 0 ? 1 : -1, end == 0 ? favourite_ : opposite_,
                         streams[end], limits);
  });
}

void Seeding::narrow_by_linear_rows(Limits& limits) {
  const std::vector<int>& own = problem_.leader().variables;
  if (count(own) > most_narrowed_variables) return;
  lp::LinearProgram linear = linear_rows(problem_);
  std::fill(linear.cost.begin(), linear.cost.end(), 0);
  lp::Simplex simplex(linear);
  for (const int variable : own) {
    for (const double sign : {1.0, -1.0}) {
      simplex.set_cost(variable, sign);
      if (simplex.solve(limits) != lp::Status::optimal) continue;
      (sign > 0 ? lower_ : upper_)[variable] = simplex.value(variable);
    }
    simplex.set_cost(variable, 0);
  }
}

/// The search may miss a piece of the region, but particles are free to leave the box.
void Seeding::narrow_by_curved_rows(Random& random, ThreadPool& pool, Limits& limits) {
  const std::vector<int>& own = problem_.leader().variables;
  const bool has_curves = std::any_of(problem_.row_nodes.begin(), problem_.row_nodes.end(),
                                      [](int node) { return node != no_node; });
  if (!has_curves || !is_small(problem_) || count(own) > most_searched_variables) return;
  const bool is_tiny = problem_.variable_count() <= most_searched_variables;
  const nlp::Effort effort = is_tiny ? nlp::Effort::thorough : nlp::Effort::local;
  std::vector<Random> streams = random.split(count(own));
  pool.for_each(count(own), [&](int job) {
    const int variable = own[job];
    nlp::Multistart multistart;
    std::vector<nlp::Sample> hints(2);
    nlp::TapeProgram region = region_program(problem_, {0, {{variable, 1}}, {}});
    region.gather(favourite_, hints.front().point);
    region.gather(opposite_, hints.back().point);
    for (const double sign : {1.0, -1.0}) {
      double& end = (sign > 0 ? lower_ : upper_)[variable];
      if (end == favourite_[variable] || limits.reached()) continue;
      region.cost_weights[0] = sign;
      const nlp::Minimum& found =
          multistart.run(region, hints, effort, streams[job], limits).front();
      if (found.sample.standing.is_feasible() && !found.is_unbounded)
        end = found.sample.point[variable];
    }
  });
}

/// An end that is missing, or so remote that it must mean that, is put well beyond the anchors.
void Seeding::close_open_ends(Point& lower, Point& upper) const {
  for (int variable = 0; variable < count(lower); ++variable) {
    const double centre = favourite_[variable];
    const double span = 10 + 2 * std::abs(centre);
    const double remote = 1e4 * span;
    const double other =
        std::abs(opposite_[variable] - centre) < remote ? opposite_[variable] : centre;
    if (centre - lower[variable] > remote) lower[variable] = std::min(centre - span, other);
    if (upper[variable] - centre > remote) upper[variable] = std::max(centre + span, other);
    upper[variable] = std::max(upper[variable], lower[variable]);
  }
}

Point Seeding::draw(const Point& lower, const Point& upper, Random& random) const {
  Point point(lower.size());
  for (int variable = 0; variable < count(point); ++variable) {
    const double rounding = problem_.integer[variable] ? 0.5 : 0;
    point[variable] = random.uniform(lower[variable] - rounding, upper[variable] + rounding);
  }
  return point;
}

Point Seeding::anchored(Random& random) const {
  const double share = random.uniform();
  Point point = favourite_;
  for (int variable = 0; variable < count(point); ++variable) {
    const double far = std::clamp(opposite_[variable], lower_[variable], upper_[variable]);
    point[variable] += share * (far - point[variable]);
  }
  return point;
}

Point Seeding::centre() const {
  Point point = lower_;
  for (int variable = 0; variable < count(point); ++variable)
    point[variable] += width(variable) / 2;
  return point;
}

}  // namespace stackelberg::swarm
