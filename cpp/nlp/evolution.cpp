#include "nlp/evolution.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <vector>

#include "base/sparse.hpp"
#include "nlp/cholesky.hpp"
#include "nlp/golden_section.hpp"

namespace stackelberg::nlp {
namespace {

/// The default rates of Hansen 2016, table 1.
struct Rates {
  int offspring;
  Vector weights;
  double mass, path, step_path, rank_one, rank_many, damping, expected_length;

  explicit Rates(double size) : offspring(6 + static_cast<int>(3 * std::log(size))) {
    weights.resize(offspring / 2);
    for (int rank = 0; rank < weights.size(); ++rank) {
      weights[rank] = std::log((offspring + 1) / 2.0) - std::log(rank + 1.0);
    }
    weights /= weights.sum();
    mass = 1 / weights.squaredNorm();
    path = (4 + mass / size) / (size + 4 + 2 * mass / size);
    step_path = (mass + 2) / (size + mass + 5);
    rank_one = 2 / ((size + 1.3) * (size + 1.3) + mass);
    rank_many =
        std::min(1 - rank_one, 2 * (mass - 1.75 + 1 / mass) / ((size + 2) * (size + 2) + mass));
    damping = 1 + step_path + 2 * std::max(0.0, std::sqrt((mass - 1) / (size + 1)) - 1);
    expected_length = std::sqrt(size) * (1 - 1 / (4 * size) + 1 / (21 * size * size));
  }
};

class Strategy {
 public:
  Strategy(Program& program, Sample& best, std::vector<int> moving, double radius)
      : program_(program),
        best_(best),
        moving_(std::move(moving)),
        size_(count(moving_)),
        rates_(size_),
        mean_(best.point),
        reach_(size_),
        radius_(radius),
        covariance_(Matrix::Identity(size_, size_)),
        path_(Vector::Zero(size_)),
        step_path_(Vector::Zero(size_)),
        steps_(size_, rates_.offspring),
        brood_(rates_.offspring),
        order_(rates_.offspring) {
    for (int at = 0; at < size_; ++at) reach_[at] = program.reach(moving_[at], mean_[moving_[at]]);
  }

  void run(Random& random, Limits& limits) {
    const int patience = 30 + 10 * size_;
    int idle = 0;
    for (int generation = 0; generation < 10 * patience && idle < patience; ++generation) {
      if (limits.reached() || !cholesky(covariance_, 0, 0, factor_, limits)) return;
      const Standing before = best_.standing;
      breed(random, limits);
      adapt();
      // While the search still closes in on a point that it has not beaten, it is not idle.
      const bool has_gained = best_.standing.violation < 0.999 * before.violation ||
                              best_.standing.cost < before.cost - resolution();
      const bool has_shrunk = spread() < narrowest_ / 2;
      if (has_shrunk) narrowest_ = spread();
      idle = has_gained || has_shrunk ? 0 : idle + 1;
      if (spread() < tolerance::spread || spread() > tolerance::endless || is_level()) return;
    }
  }

 private:
  double spread() const { return radius_ * std::sqrt(covariance_.diagonal().maxCoeff()); }
  double resolution() const { return tolerance::tie * best_.magnitude; }
  bool is_level() const {
    const Standing& worst = brood_[order_.back()].standing;
    const Standing& first = brood_[order_.front()].standing;
    return worst.violation == first.violation && worst.cost - first.cost <= resolution();
  }

  void draw(Sample& child, Random& random) {
    noise_.resize(size_);
    for (double& each : noise_) each = random.normal();
    child.context = best_.context;
    child.point = mean_;
    for (int at = 0; at < size_; ++at) {
      child.point[moving_[at]] += radius_ * reach_[at] * factor_.col(at).dot(noise_);
    }
    program_.clip(child.point);
  }

  void breed(Random& random, Limits& limits) {
    for (Sample& child : brood_) draw(child, random);
    program_.evaluate_all(brood_, limits);
    for (int child = 0; child < rates_.offspring; ++child) {
      if (brood_[child].standing < best_.standing) best_ = brood_[child];
      record_step(child);
    }
    std::iota(order_.begin(), order_.end(), 0);
    std::stable_sort(order_.begin(), order_.end(), [&](int one, int other) {
      return brood_[one].standing < brood_[other].standing;
    });
  }

  /// Learns from the point as clipped, but no further than a drawn one could lie (Hansen 2011).
  void record_step(int child) {
    for (int at = 0; at < size_; ++at) {
      noise_[at] = (brood_[child].point[moving_[at]] - mean_[moving_[at]]) / (radius_ * reach_[at]);
    }
    steps_.col(child) = noise_;
    solve_transposed(factor_, noise_);
    steps_.col(child) /= std::max(1.0, noise_.norm() / (rates_.expected_length + 3));
  }

  void adapt() {
    Vector move = Vector::Zero(size_);
    covariance_ *= 1 - rates_.rank_one - rates_.rank_many;
    for (int rank = 0; rank < rates_.weights.size(); ++rank) {
      const auto step = steps_.col(order_[rank]);
      move += rates_.weights[rank] * step;
      covariance_ += rates_.rank_many * rates_.weights[rank] * step.lazyProduct(step.transpose());
    }
    for (int at = 0; at < size_; ++at) mean_[moving_[at]] += radius_ * reach_[at] * move[at];
    const auto follow = [&](Vector& path, double rate) {
      path = (1 - rate) * path + std::sqrt(rate * (2 - rate) * rates_.mass) * move;
    };
    follow(path_, rates_.path);
    covariance_ += rates_.rank_one * path_.lazyProduct(path_.transpose());
    solve_transposed(factor_, move);
    follow(step_path_, rates_.step_path);
    const double surplus = step_path_.norm() / rates_.expected_length - 1;
    radius_ *= std::exp(std::min(1.0, rates_.step_path / rates_.damping * surplus));
  }

  Program& program_;
  Sample& best_;
  std::vector<int> moving_;
  int size_;
  Rates rates_;
  Vector mean_;
  Vector reach_;
  double radius_;
  double narrowest_ = infinity;
  Matrix covariance_;
  Matrix factor_;
  Vector path_;
  Vector step_path_;
  Matrix steps_;
  std::vector<Sample> brood_;
  std::vector<int> order_;
  Vector noise_;
};

}  // namespace

void evolve(Program& program, Sample& best, double radius, Random& random, Limits& limits) {
  if (program.size() == 1) return search_golden_section(program, best, radius, limits);
  std::vector<int> moving;
  for (int index = 0; index < program.size(); ++index) {
    if (program.lower[index] < program.upper[index]) moving.push_back(index);
  }
  if (!moving.empty()) Strategy(program, best, std::move(moving), radius).run(random, limits);
}

}  // namespace stackelberg::nlp
