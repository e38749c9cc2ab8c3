// Guesses the fixed point of a map from its last few inputs and outputs (Anderson 1965).
#pragma once

#include "nlp/program.hpp"

namespace stackelberg::nlp {

class Mixer {
 public:
  void forget() { rounds_ = 0; }
  /// Replaces the map's output by the next input to try.
  void mix(const Vector& input, Vector& output, Limits& limits);

 private:
  int rounds_ = 0;
  Matrix outputs_;  ///< Past ones, as columns that are overwritten in turn.
  Matrix residuals_;
  Matrix changes_;
  Matrix gram_;
  Matrix factor_;
  Vector weights_;
  Vector mixed_;
};

}  // namespace stackelberg::nlp
