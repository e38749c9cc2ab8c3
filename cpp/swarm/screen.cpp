#include "swarm/screen.hpp"

#include <array>
#include <cmath>
#include <utility>

#include "lp/kernels.hpp"

namespace stackelberg::swarm {
namespace {

constexpr int most_cuts = 64;

}  // namespace

Screen::Screen(const Problem& problem, std::vector<int> variables, nlp::Vector near)
    : variables_(std::move(variables)),
      near_(std::move(near)),
      simplex_(relax(problem)),
      slopes_(count(variables_), most_cuts),
      new_slopes_(count(variables_)) {}

bool Screen::rules_out(const nlp::Vector& decision, const nlp::Sample& best) const {
  if (((decision - best.point).array().abs() <= near_.array()).all()) return true;
  std::array<double, most_cuts> products{};
  lp::kernels().multiply({slopes_.data(), count(variables_), count(cuts_)}, decision.data(),
                         products.data());
  for (int index = 0; index < count(cuts_); ++index) {
    const Cut& cut = cuts_[index];
    const double excess = products[index] + cut.offset - cut.cost_weight * best.standing.cost;
    if (excess > tolerance::feasibility * (cut.magnitude + std::abs(products[index]))) return true;
  }
  return false;
}

void Screen::study(const nlp::Vector& decision, Limits& limits) {
  for (int index = 0; index < count(variables_); ++index) {
    simplex_.set_bounds(variables_[index], decision[index], decision[index]);
  }
  const lp::Status status = simplex_.solve(limits);
  has_new_cut_ = status == lp::Status::optimal || status == lp::Status::infeasible;
  if (status == lp::Status::optimal) read_bound();
  if (status == lp::Status::infeasible) read_proof();
  if (!has_new_cut_) return;
  new_cut_.offset -= new_slopes_.dot(decision);
  new_cut_.magnitude += new_slopes_.cwiseAbs().dot(decision.cwiseAbs());
}

void Screen::read_bound() {
  new_cut_ = {simplex_.objective(), 1, std::abs(simplex_.objective()) + simplex_.cost_unit()};
  for (int index = 0; index < count(variables_); ++index) {
    new_slopes_[index] = simplex_.reduced_cost(variables_[index]);
  }
}

void Screen::read_proof() {
  new_cut_ = {};
  for (int variable = 0; variable < simplex_.column_count() + simplex_.row_count(); ++variable) {
    const double weight = simplex_.farkas(variable);
    if (weight == 0) continue;
    const double term = weight * (weight > 0 ? simplex_.lower(variable) : simplex_.upper(variable));
    new_cut_.offset += term;
    new_cut_.magnitude += std::abs(term) + std::abs(weight) * simplex_.unit(variable);
  }
  for (int index = 0; index < count(variables_); ++index) {
    new_slopes_[index] = simplex_.farkas(variables_[index]);
  }
}

void Screen::adopt() {
  if (!std::exchange(has_new_cut_, false)) return;
  if (count(cuts_) < most_cuts) cuts_.emplace_back();
  cuts_[oldest_] = new_cut_;
  slopes_.col(oldest_) = new_slopes_;
  oldest_ = (oldest_ + 1) % most_cuts;
}

}  // namespace stackelberg::swarm
