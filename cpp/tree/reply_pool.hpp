// The replies met so far, each as a cut that holds in the whole tree.
#pragma once

#include <map>
#include <vector>

#include "tree/cuts.hpp"

namespace stackelberg::tree {

/// A reply as the leader sees it. A part is lost if any of its blockers holds.
struct KnownReply {
  struct Part {
    double loss;
    std::vector<int> blockers;  ///< Literals, sorted.
  };

  double value = 0;
  std::vector<Part> parts;
};

class ReplyPool final : public Separator {
 public:
  explicit ReplyPool(int literals) : groups_with_(literals) {}

  int size() const { return count(replies_); }
  void add(const KnownReply& reply);
  std::optional<StakeBound> highest(const Levels& levels, double floor) override;

 private:
  struct Stored {
    double value;
    SparseVector losses;  ///< By group.
  };

  double bound_of(const Stored& reply, double floor, double least) const;

  std::vector<Stored> replies_;
  /// Parts of different replies often have the same blockers, which are then added up once.
  std::map<std::vector<int>, int> numbers_;
  std::vector<const std::vector<int>*> groups_;
  std::vector<std::vector<int>> groups_with_;  ///< By literal.
  std::vector<double> blocked_;                ///< By group: the sum of its levels.
};

}  // namespace stackelberg::tree
