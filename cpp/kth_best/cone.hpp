// The edges at a vertex: the extreme rays of the cone of directions that stay feasible.
//
// The non-basic variables' ways off their bounds span an orthant, whose axes are the edges of a
// simple vertex. At a degenerate one each tight basic variable cuts the orthant, and the double
// description method updates the rays: it drops those on the wrong side, and adds the point where
// the cut meets each pair of adjacent rays that it separates. A ray's *support* is the set of
// inequalities that it leaves. Two rays are adjacent when no third has its support within theirs.
//
// Rays are sparse and are filed under the first axis that they use, so a test looks only at rays
// that share an axis with the pair: independent blocks of the cone never meet.
#pragma once

#include <cstddef>
#include <utility>
#include <vector>

#include "kth_best/dictionary.hpp"

namespace stackelberg::kth_best {

class Cone {
 public:
  /// False if the limits were reached first.
  bool find_rays(const Dictionary& dictionary, Limits& limits);

  int ray_count() const { return count(rays_.starts) - 1; }
  /// The moves of non-basic variables, by rising column of the dictionary. The largest has size 1.
  SparseView ray(int index) const {
    return {rays_.moves.data() + rays_.starts[index], rays_.moves.data() + rays_.starts[index + 1]};
  }

 private:
  struct Rays {
    std::vector<Entry> moves;    ///< Of all rays, end to end.
    std::vector<int> starts;     ///< Of each ray among the moves, and then their end.
    std::vector<Word> supports;  ///< A bit for each column, and then one for each cut.
  };

  const Word* support(int ray) const {
    return rays_.supports.data() + std::size_t{1} * ray * words_;
  }
  void find_cuts(const Dictionary& dictionary);
  void start_from_axes(const Dictionary& dictionary);
  void measure_slopes(const Dictionary& dictionary, int row);
  void keep_feasible_rays(int cut_bit);
  void keep_rays(int first, int last);
  void file_rays(int columns);
  bool add_crossings(Limits& limits);
  bool are_adjacent(int first, int second);
  void add_crossing(int rising, int falling);

  int words_ = 0;
  std::vector<std::pair<int, int>> cuts_;  ///< Each one's number of terms, and its row.
  Rays rays_, next_;
  std::vector<double> slopes_;
  std::vector<int> rising_, falling_;
  std::vector<int> first_on_axis_, next_on_axis_;
  std::vector<Word> joint_support_;
  Shortlist axes_;
  std::size_t effort_ = 0;  ///< Since the last look at the limits.
};

}  // namespace stackelberg::kth_best
