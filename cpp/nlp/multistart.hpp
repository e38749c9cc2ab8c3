// A search for a program's global minima: sample the box, and descend from the points that have no
// better one nearby (Rinnooy Kan and Timmer 1987). It proves nothing.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "base/limits.hpp"
#include "base/random.hpp"
#include "nlp/kink_descent.hpp"
#include "nlp/sqp.hpp"

namespace stackelberg::nlp {

/// `local` only descends from the hints. `exhaustive` is what verification uses.
enum class Effort : std::uint8_t { local, quick, thorough, exhaustive };

struct Budget {
  int samples;
  int starts;
};

/// For a program of this size, and more than a local effort.
Budget budget(Effort effort, int size);

/// A hint within this share of the sampled widths from a lower minimum needs no descent.
inline constexpr double hint_radius = 0.02;

class Multistart {
 public:
  /// Returns distinct minima that tie for best, or the one least violation. Never empty. Hints
  /// need only their point and context; the first wins ties, and centres an endless range.
  const std::vector<Minimum>& run(Program& program, const std::vector<Sample>& hints, Effort effort,
                                  Random& random, Limits& limits, bool is_quadratic = false);

  /// Whether a best point that is no smooth minimum is refined without slopes, which is slow.
  bool refines_kinks = true;
  /// If the program has them, it takes over the descents that stall. The caller fixes its inputs.
  std::optional<KinkDescent> kinks;

 private:
  void draw(Program& program, const Sample& hint, int samples, Random& random, Limits& limits);
  void descend_from_samples(Program& program, int starts, Limits& limits);
  void hop_along_axes(Program& program, Random& random, Limits& limits);
  void finish_without_slopes(Program& program, Random& random, Limits& limits);
  void measure_widths(const Program& program, const Sample& hint);
  /// Whether a sample is no better than another, and within `radius` widths of it.
  bool shadows(const Sample& other, const Sample& sample, double radius) const;
  bool is_near_minimum(const Sample& sample, double radius) const;
  bool descend(Program& program, Limits& limits);
  void follow_kinks(Program& program, Limits& limits);
  void keep_ties(const Program& program);
  const Minimum& best() const;

  Sqp sqp_;
  bool is_quadratic_ = false;
  bool follows_every_kink_ = false;  ///< Or only from the best point.
  Sample start_;
  Minimum current_;
  std::vector<Minimum> found_;
  std::vector<Sample> samples_;
  std::vector<int> order_;
  Vector widths_;
};

}  // namespace stackelberg::nlp
