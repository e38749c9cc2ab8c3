#include "swarm/stationary_face.hpp"

#include <algorithm>
#include <cmath>
#include <utility>
#include <vector>

#include "nlp/sqp.hpp"
#include "swarm/region.hpp"

namespace stackelberg::swarm {
namespace {

void hold_if_tight(double value, double scale, double& lower, double& upper) {
  if (std::abs(value - lower) <= tolerance::kink * scale) upper = lower;
  if (std::abs(upper - value) <= tolerance::kink * scale) lower = upper;
}

void append_to(nlp::Vector& values, double value) {
  values.conservativeResize(values.size() + 1);
  values[values.size() - 1] = value;
}

/// One bottom player's part of the conditions.
struct StationaryPlayer {
  nlp::TapeProgram region;  ///< With its cost.
  /// The problem's tight rows, each with the face's variable that is its multiplier.
  std::vector<std::pair<int, int>> multipliers;
  /// Its variables, each with the face's row that is its equation.
  std::vector<std::pair<int, int>> equations;
};

class StationaryFace final : public nlp::Program {
 public:
  StationaryFace(const Problem& problem, const Point& start, Limits& limits)
      : problem_(problem), limits_(limits), region_(region_program(problem)) {
    region_.gather(start, whole_.point);
    region_.evaluate(whole_);
    hold_tight_constraints(problem, whole_, region_);
    Program::operator=(region_);
    for (int player = 1; player < count(problem.players); ++player) {
      if (problem.is_continuous_bottom(player)) add_conditions(player);
    }
  }

  void evaluate(nlp::Sample& sample) override {
    whole_.point = sample.point.head(region_.size());
    region_.evaluate(whole_);
    sample.standing = whole_.standing;
    sample.magnitude = whole_.magnitude;
    sample.rows.resize(row_count());
    sample.row_magnitudes.resize(row_count());
    sample.rows.head(region_.row_count()) = whole_.rows;
    sample.row_magnitudes.head(region_.row_count()) = whole_.row_magnitudes;
    for (StationaryPlayer& player : players_) evaluate_conditions(player, sample);
    grade(sample, tolerance::reply_row);
  }

  void differentiate(const nlp::Sample& sample, nlp::Slopes& slopes) override {
    whole_.point = sample.point.head(region_.size());
    region_.differentiate(whole_, slopes_);
    slopes.gradient.setZero(size());
    slopes.gradient.head(region_.size()) = slopes_.gradient;
    slopes.normals.setZero(size(), row_count());
    slopes.normals.topLeftCorner(region_.size(), region_.row_count()) = slopes_.normals;
    for (StationaryPlayer& player : players_) differentiate_conditions(player, sample, slopes);
  }

 private:
  void add_conditions(int number) {
    StationaryPlayer player{region_program(problem_, cost_formula(problem_, number)), {}, {}};
    for (const int row : problem_.players[number].rows) {
      if (region_.row_lower[row] != region_.row_upper[row]) continue;
      player.multipliers.emplace_back(row, size());
      append_to(lower, region_.row_upper[row] == problem_.row_upper[row] ? -infinity : 0);
      append_to(upper, region_.row_lower[row] == problem_.row_lower[row] ? infinity : 0);
    }
    for (const int own : problem_.players[number].variables) {
      player.equations.emplace_back(own, row_count());
      append_to(row_lower, region_.lower[own] == problem_.upper[own] ? -infinity : 0);
      append_to(row_upper, region_.upper[own] == problem_.lower[own] ? infinity : 0);
      append_to(row_units, player.region.functions().unit(0));
    }
    players_.push_back(std::move(player));
  }

  void evaluate_conditions(StationaryPlayer& player, nlp::Sample& sample) {
    player.region.differentiate(whole_, slopes_);
    for (const auto& [own, equation] : player.equations) {
      sample.rows[equation] = slopes_.gradient[own];
      sample.row_magnitudes[equation] = std::abs(slopes_.gradient[own]) + row_units[equation];
      for (const auto& [row, multiplier] : player.multipliers)
        sample.rows[equation] -= sample.point[multiplier] * slopes_.normals(own, row);
    }
  }

  void differentiate_conditions(StationaryPlayer& player, const nlp::Sample& sample,
                                nlp::Slopes& slopes) {
    nlp::Vector weights = nlp::Vector::Zero(region_.row_count());
    for (const auto& [row, multiplier] : player.multipliers)
      weights[row] = sample.point[multiplier];
    player.region.differentiate(whole_, slopes_);
    player.region.hessian(weights, hessian_, limits_);
    for (const auto& [own, equation] : player.equations) {
      slopes.normals.col(equation).head(region_.size()) = hessian_.col(own);
      for (const auto& [row, multiplier] : player.multipliers)
        slopes.normals(multiplier, equation) = -slopes_.normals(own, row);
    }
  }

  const Problem& problem_;
  Limits& limits_;
  nlp::TapeProgram region_;
  std::vector<StationaryPlayer> players_;
  nlp::Sample whole_;
  nlp::Slopes slopes_;
  nlp::Matrix hessian_;
};

}  // namespace

void hold_tight_constraints(const Problem& problem, const nlp::Sample& at, nlp::Program& region) {
  for (int player = 1; player < count(problem.players); ++player) {
    for (const int row : problem.players[player].rows) {
      hold_if_tight(at.rows[row], at.row_magnitudes[row], region.row_lower[row],
                    region.row_upper[row]);
    }
    for (const int own : problem.players[player].variables) {
      hold_if_tight(at.point[own], region.precision_unit(own, at.point[own]), region.lower[own],
                    region.upper[own]);
    }
  }
  for (int variable = 0; variable < region.size(); ++variable) {
    if (problem.integer[variable])
      region.lower[variable] = region.upper[variable] = at.point[variable];
  }
}

std::optional<Point> minimise_on_stationary_face(const Problem& problem, const Point& start,
                                                 Limits& limits) {
  StationaryFace face(problem, start, limits);
  nlp::Minimum minimum;
  nlp::Vector& point = minimum.sample.point;
  point.setZero(face.size());
  std::copy(start.begin(), start.end(), point.begin());
  face.clip(point);
  face.evaluate(minimum.sample);
  nlp::Sqp().minimise(face, minimum, limits);
  if (minimum.is_unbounded || !minimum.sample.standing.is_feasible()) return std::nullopt;
  return Point(point.begin(), point.begin() + count(start));
}

}  // namespace stackelberg::swarm
