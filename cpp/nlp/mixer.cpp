#include "nlp/mixer.hpp"

#include <algorithm>

#include "nlp/cholesky.hpp"

namespace stackelberg::nlp {

// The matrices keep their full size, so that nothing is allocated: a column not yet used is zero.
void Mixer::mix(const Vector& input, Vector& output, Limits& limits) {
  const Eigen::Index memory = std::min<Eigen::Index>(8, input.size());
  const Eigen::Index known = std::min<Eigen::Index>(rounds_, memory);
  outputs_.resize(input.size(), memory);
  residuals_.resize(input.size(), memory);
  changes_.setZero(input.size(), memory);
  for (int past = 0; past < known; ++past)
    changes_.col(past) = output - input - residuals_.col(past);
  gram_ = changes_.transpose().lazyProduct(changes_);
  gram_.diagonal() *= 1 + tolerance::tie;
  gram_.diagonal().tail(memory - known).setOnes();
  mixed_ = output;
  if (known > 0 && cholesky(gram_, 0, 0, factor_, limits)) {
    weights_ = changes_.transpose().lazyProduct(output - input);
    solve_transposed(factor_, weights_);
    solve_upper(factor_, memory, weights_);
    for (int past = 0; past < known; ++past)
      mixed_ -= weights_[past] * (output - outputs_.col(past));
  }
  outputs_.col(rounds_ % memory) = output;
  residuals_.col(rounds_ % memory) = output - input;
  ++rounds_;
  if (mixed_.allFinite()) output = mixed_;
}

}  // namespace stackelberg::nlp
