#include "tree/centred_region.hpp"

#include <Eigen/Cholesky>
#include <algorithm>
#include <cmath>
#include <utility>
#include <vector>

#include "problem/feasibility.hpp"

namespace stackelberg::tree {
namespace {

using Eigen::ArrayXd;
using Eigen::MatrixXd;
using Eigen::VectorXd;

constexpr int most_centred_variables = 400;
constexpr int most_centring_steps = 25;
constexpr double weight_of_gain = 2;
/// A step leaves this much of each slack, and one that changes none by this share is the last.
constexpr double slack_left = 0.2;
constexpr double centred_enough = 0.3;
/// Each slack must be this share of the size of its terms, and the region keeps this share of it
/// in hand. That is far above rounding error, unless the reply's slopes exceed `steepest_reply`.
constexpr double least_room = 1e-4;
constexpr double room_in_hand = 1e-3;
constexpr double steepest_reply = 1e6;

/// The slacks of a face's sides, and last the gain, as  at + by_move * move + by_change * change.
/// A move is in the non-basic variables, and a change is in (t, c).
struct Slacks {
  ArrayXd at;
  MatrixXd by_move;
  MatrixXd by_change;
  ArrayXd size;  ///< Of each one's terms.
};

std::vector<Side> open_sides(const lp::Simplex& face) {
  std::vector<Side> sides;
  for (int variable = 0; variable < face.variable_count(); ++variable) {
    if (face.lower(variable) == face.upper(variable)) continue;
    if (face.lower(variable) > -infinity) sides.push_back({variable, false, face.lower(variable)});
    if (face.upper(variable) < infinity) sides.push_back({variable, true, face.upper(variable)});
  }
  return sides;
}

/// The non-basic variables that can move, and then the outside ones.
std::vector<int> drivers_of(const Family& family, const lp::Simplex& face) {
  std::vector<int> drivers;
  for (int variable = 0; variable < face.variable_count(); ++variable) {
    if (face.position(variable) != lp::Position::basic &&
        face.lower(variable) < face.upper(variable))
      drivers.push_back(variable);
  }
  for (int outside = family.own_count; outside < count(family.source); ++outside)
    drivers.push_back(outside);
  return drivers;
}

bool leaves_face(const lp::Simplex& face, int driver, const std::vector<double>& rates) {
  for (int variable = 0; variable < count(rates); ++variable) {
    if (variable != driver && rates[variable] != 0 && face.lower(variable) == face.upper(variable))
      return true;
  }
  return false;
}

std::optional<Slacks> slacks_of(const Family& family, lp::Simplex& face, const Point& point) {
  const SparseVector& cost = family.problem.leader().cost;
  const std::vector<Side> sides = open_sides(face);
  const std::vector<int> drivers = drivers_of(family, face);
  const int gain = count(sides);
  Slacks slacks{ArrayXd(gain + 1), {}, {}, ArrayXd(gain + 1)};
  for (int side = 0; side < gain; ++side) {
    slacks.at[side] = sides[side].slack(face.value(sides[side].variable));
    slacks.size[side] = std::abs(sides[side].bound) + std::abs(face.value(sides[side].variable));
  }
  slacks.at[gain] = dot(cost, point) - face.objective();
  slacks.size[gain] = magnitude(cost, point);

  MatrixXd slopes = MatrixXd::Zero(gain + 1, count(drivers) + 1);
  std::vector<double> rates;
  for (int column = 0; column < count(drivers); ++column) {
    const int driver = drivers[column];
    if (face.position(driver) == lp::Position::basic) return std::nullopt;
    face.edge(driver, rates);
    if (leaves_face(face, driver, rates)) return std::nullopt;
    for (int side = 0; side < gain; ++side)
      slopes(side, column) = (sides[side].is_upper ? -1 : 1) * rates[sides[side].variable];
    slopes(gain, column) = -dot(cost, rates);
    slacks.size += slopes.col(column).array().abs() * std::abs(face.value(driver));
  }
  slopes(gain, count(drivers)) = 1;
  const int changes = count(family.source) - family.own_count + 1;
  slacks.by_move = slopes.leftCols(slopes.cols() - changes);
  slacks.by_change = slopes.rightCols(changes);
  return slacks;
}

/// Positive, and of the right sizes: what a part of each edge's length would change.
ArrayXd first_guess(const Slacks& slacks) {
  ArrayXd reach = ArrayXd::Zero(slacks.at.size());
  const auto has_room = slacks.at > least_room * slacks.size;
  for (const auto& edge : slacks.by_move.colwise()) {
    const double fastest = has_room.select(edge.array().abs() / slacks.at, 0).maxCoeff();
    reach += edge.array().abs() / fastest;
  }
  return slacks.at.max(reach / static_cast<double>(1 + slacks.by_move.cols()));
}

/// Newton's method, from slacks that need not fit a move at first.
class Centring {
 public:
  explicit Centring(const Slacks& slacks)
      : slacks_(slacks),
        weights_(ArrayXd::Ones(slacks.at.size())),
        move_(VectorXd::Zero(slacks.by_move.cols())),
        present_(first_guess(slacks)) {
    weights_[weights_.size() - 1] = weight_of_gain;
  }

  bool run() {
    for (int step = 0; step < most_centring_steps; ++step) {
      if (!(present_ > 0).all() || !present_.allFinite() || !factorize()) return false;
      const ArrayXd misfit = slacks_at_move() - present_;
      const VectorXd direction = factors_.solve(weighted_ * (present_ - misfit).matrix());
      const ArrayXd change = slacks_.by_move.lazyProduct(direction).array() + misfit;
      const double length =
          std::min(1.0, (1 - slack_left) / std::max(0.0, (-change / present_).maxCoeff()));
      move_ += length * direction;
      present_ += length * change;
      if ((change.abs() < centred_enough * present_).all()) return factorize();
    }
    return false;
  }

  ArrayXd slacks_at_move() const { return slacks_.at + slacks_.by_move.lazyProduct(move_).array(); }
  MatrixXd move_by_change() const { return -factors_.solve(weighted_ * slacks_.by_change); }

 private:
  bool factorize() {
    weighted_ = slacks_.by_move.transpose() * (weights_ / present_.square()).matrix().asDiagonal();
    return factors_.compute(weighted_ * slacks_.by_move).info() == Eigen::Success;
  }

  const Slacks& slacks_;
  ArrayXd weights_;
  VectorXd move_;
  ArrayXd present_;
  MatrixXd weighted_;
  Eigen::LLT<MatrixXd> factors_;
};

/// The slack is `room` at the point, and changes at these rates. A share of it must be left.
Cut facet_of(const Family& family, const Point& point, double room, const VectorXd& rates) {
  Cut facet;
  facet.upper = (1 - room_in_hand) * room;
  const auto add_term = [&](int variable, double rate) {
    if (rate == 0) return;
    facet.terms.push_back({family.source[variable], -rate});
    facet.upper -= rate * point[variable];
  };
  for (int outside = family.own_count; outside < count(family.source); ++outside)
    add_term(outside, rates[outside - family.own_count]);
  for (const auto& [variable, value] : family.problem.leader().cost)
    add_term(variable, value * rates[rates.size() - 1]);
  return facet;
}

}  // namespace

std::optional<ReplyRegion> centred_region(const Family& family, lp::Simplex& face,
                                          const Point& point) {
  if (face.variable_count() > most_centred_variables) return std::nullopt;
  const std::optional<Slacks> slacks = slacks_of(family, face, point);
  if (!slacks || slacks->by_move.cols() == 0) return std::nullopt;
  Centring centring(*slacks);
  if (!centring.run()) return std::nullopt;
  const ArrayXd room = centring.slacks_at_move();
  if (!(room > least_room * slacks->size).all()) return std::nullopt;

  const MatrixXd moves = centring.move_by_change();
  const MatrixXd sizes =
      slacks->by_change.cwiseAbs() + slacks->by_move.cwiseAbs() * moves.cwiseAbs();
  const Eigen::ArrayXXd rates = slacks->by_change + slacks->by_move * moves;
  if (!(sizes.sum() < steepest_reply * rates.abs().sum())) return std::nullopt;
  const MatrixXd plain = (rates.abs() > tolerance::cancellation * sizes.array()).select(rates, 0);
  ReplyRegion region;
  region.has_room = true;
  for (int side = 0; side < room.size(); ++side) {
    Cut facet = facet_of(family, point, room[side], plain.row(side));
    if (!facet.terms.empty()) region.facets.push_back(std::move(facet));
  }
  return region;
}

}  // namespace stackelberg::tree
