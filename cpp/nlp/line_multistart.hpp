// The multistart for a cost in one variable between bounds, the commonest part of a reply.
//
// Samples on a line are in order, so descents start from the dips among them. It declines unless
// each ends at a smooth, strict minimum: kinks, plateaus, poles and endless slopes are left to the
// general search.
#pragma once

#include <vector>

#include "nlp/multistart.hpp"
#include "nlp/newton.hpp"

namespace stackelberg::nlp {

class LineMultistart {
 public:
  /// As `Multistart::run`. False if it declines, which leaves `minima` as they were.
  bool run(TapeProgram& program, const std::vector<Sample>& hints, Effort effort, Random& random,
           std::vector<Minimum>& minima);

 private:
  bool descend(TapeProgram& program, double start);
  void find_dips(TapeProgram& program, double centre, int samples, Random& random);
  void keep_ties(const Program& program, std::vector<Minimum>& minima) const;

  std::vector<Spot> found_;
  std::vector<Spot> spots_;
  std::vector<Spot> dips_;  ///< The lowest first.
};

}  // namespace stackelberg::nlp
