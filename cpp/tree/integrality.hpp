// Branching on fractional integer variables.
#pragma once

#include <vector>

#include "tree/branching_rule.hpp"
#include "tree/pseudo_costs.hpp"
#include "tree/relaxation.hpp"

namespace stackelberg::tree {

/// A tree can afford to try all decisions of so many binaries, as most are soon ruled out.
inline constexpr int few_links = 24;

/// `unit` is the variable's in the simplex.
bool is_fractional(double value, double unit);

std::vector<int> integers_of(const Problem& problem);
/// The leader's variables in the rows of followers who need a search of their own, if they are few
/// enough binaries to be settled first. Otherwise none.
std::vector<int> few_links_of(const Problem& problem);

class Integrality final : public BranchingRule {
 public:
  Integrality(const Problem& problem, std::vector<int> variables, Relaxation& relaxation,
              Incumbent& incumbent);

  const std::vector<int>& variables() const { return variables_; }
  /// At the relaxation's point.
  bool is_whole();

  /// Picks the variable whose two children promise to raise the bound most.
  Finding examine(Branching& children, bool may_probe, Limits& limits) override;
  /// Branches if rounding the relaxation's solution to this point has moved a row.
  Finding examine_rounding(const Point& point, Branching& children) const;

  /// As in pseudo_costs.hpp.
  void arrive() { pseudo_costs_.arrive(); }
  void learn(double rise) { pseudo_costs_.learn(rise); }

 private:
  void choose_by_penalties(Branching& children);

  const Problem& problem_;
  Relaxation& relaxation_;
  std::vector<int> variables_;
  PseudoCosts pseudo_costs_;
  std::vector<Dichotomy> fractions_;
};

}  // namespace stackelberg::tree
