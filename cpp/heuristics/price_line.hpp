// The best value of one price, with all others held.
//
// Along one price, each known reply costs its follower a linear function. The follower walks the
// lower envelope of those lines, and the leader's cost is linear between its corners. So the best
// value is a corner, where ties go to the leader, or an end of the range.
#pragma once

#include <vector>

#include "heuristics/market.hpp"
#include "problem/interval.hpp"

namespace stackelberg::heuristics {

class PriceLine {
 public:
  /// Moves the price within the range, if that saves the leader more than `least_gain`.
  bool improve(Market& market, int price, Interval range, double least_gain);

 private:
  /// The cheapest reply of a follower with one slope.
  struct Line {
    int reply;
    double cost;
    double follower_slope;
    double leader_slope;
  };
  /// From this step on, the leader's cost gains `constant + slope * step`.
  struct Corner {
    double step;
    double constant;
    double slope;
  };

  void collect_lines(Market& market, const Uses& uses);
  void keep_cheapest(const Pool& pool, const Point& prices, const Line& line);
  void add_corners(const Pool& pool, const Point& prices);
  double best_step(Interval steps, double rounding, double least_gain);

  std::vector<Line> lines_;
  std::vector<Corner> corners_;
  Corner first_{};  ///< The change in the leader's cost before all corners.
};

}  // namespace stackelberg::heuristics
