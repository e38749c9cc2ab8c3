// One block, as a source of columns: equilibria of its own problem at prices on the linking rows.
//
// Its value g(p) = min (p_0 cost - sum p_i activity_i) is concave and homogeneous in the prices p.
// So prices that are a positive mix of earlier ones have at least that mix of the earlier values,
// which often shows without a search that the best known column is still best.
#pragma once

#include <list>
#include <memory>
#include <vector>

#include "problem/family.hpp"
#include "tree/search.hpp"

namespace stackelberg::decomposition {

/// On the cost (1, or 0 while proving that the links cannot hold), and on each linking row.
struct Prices {
  double cost = 1;
  std::vector<double> links;
};

/// A node of a block's own tree. Null is the root.
struct Restriction {
  std::shared_ptr<const Restriction> parent;
  tree::Decisions decisions;  ///< The parent's too.
  int depth = 1;
};
using RestrictionPointer = std::shared_ptr<const Restriction>;

struct Column {
  tree::Candidate equilibrium;
  double cost = 0;
  /// If it stands in for a point on a strict row that was best with no price on any link and no
  /// restriction, how much less that point costs.
  double shortfall = 0;
  SparseVector activities;                         ///< By linking row.
  lp::Position position = lp::Position::at_lower;  ///< In the last master that had it.
};

struct Quote {
  double bound = -infinity;  ///< On the block's value. Infinite if it has no equilibrium.
  bool has_new_column = false;
  bool is_unbounded = false;
  bool is_cut_short = false;
  std::int64_t nodes = 0;
};

class Block {
 public:
  /// `link_terms` has each variable's coefficients in the linking rows.
  Block(const Problem& whole, const Player& part, const Point& constants,
        const std::vector<SparseVector>& link_terms);

  const Family& family() const { return family_; }
  std::list<Column>& columns() { return columns_; }
  bool admits(const RestrictionPointer& restriction, const Column& column) const;
  /// Whether a column stands in for a point on a strict row.
  bool has_stand_in() const;

  /// The search is cut short after the dive in which it has judged this many nodes.
  Quote price(const Prices& prices, const RestrictionPointer& restriction, std::int64_t nodes,
              Limits& limits);
  /// Frees its search, which is built again when it is needed.
  void rest() { search_.reset(); }
  tree::Finding judge(const Point& point, const RestrictionPointer& restriction,
                      tree::Branching& children, Limits& limits);
  /// The children in which its activity in a link is at most, and at least, a value.
  tree::Branching split(int link, double value) const;

 private:
  struct Record {
    std::vector<double> prices;  ///< On the cost, then on each of `links_`.
    double bound;
    RestrictionPointer restriction;
  };

  tree::Search& search(Limits& limits);
  std::vector<double> own_prices(const Prices& prices) const;
  double recall(const std::vector<double>& prices, const RestrictionPointer& restriction) const;
  void set_cost(const std::vector<double>& prices);
  void add_column(const tree::Candidate& equilibrium, bool is_best_alone);

  Family family_;
  SparseVector cost_;
  std::vector<int> links_;  ///< The linking rows that it is in.
  std::vector<SparseVector> link_rows_;
  std::unique_ptr<tree::Search> search_;  ///< Built by the first thread that needs it.
  bool has_cuts_ = false;
  std::list<Column> columns_;
  std::vector<Record> records_;
};

}  // namespace stackelberg::decomposition
