#include "kth_best/first_vertex.hpp"

#include <algorithm>

namespace stackelberg::kth_best {
namespace {

using lp::Position;

/// Moves a non-basic variable either way to the nearest bound of any. False if there is none.
bool slide(lp::Simplex& simplex, int loose) {
  std::vector<double> rates;
  simplex.edge(loose, rates);
  lp::Basis basis = simplex.basis();
  double shortest = infinity;
  int blocker = -1;
  Position blocked_at = Position::basic;
  for (int variable = 0; variable < count(rates); ++variable) {
    if (rates[variable] == 0) continue;
    for (const Position side : {Position::at_lower, Position::at_upper}) {
      const double bound =
          side == Position::at_lower ? simplex.lower(variable) : simplex.upper(variable);
      const double step = std::abs((bound - simplex.value(variable)) / rates[variable]);
      if (step >= shortest) continue;
      shortest = step;
      blocker = variable;
      blocked_at = side;
    }
  }
  if (blocker < 0) return false;
  basis[loose] = Position::basic;
  basis[blocker] = blocked_at;
  simplex.set_basis(basis);
  return true;
}

}  // namespace

Region find_first_vertex(lp::Simplex& simplex, Limits& limits) {
  for (int slides = 0; slides <= 2 * simplex.column_count(); ++slides) {
    const lp::Status status = simplex.solve(limits);
    if (status == lp::Status::infeasible && slides == 0) return Region::empty;
    if (status == lp::Status::unbounded) return Region::unbounded;
    if (status != lp::Status::optimal || limits.reached()) break;
    const lp::Basis basis = simplex.basis();
    const auto loose = std::find(basis.begin(), basis.end(), Position::at_zero);
    if (loose == basis.end()) return Region::ranked;
    if (!slide(simplex, static_cast<int>(loose - basis.begin()))) return Region::no_vertices;
  }
  return Region::unknown;
}

TightSet tight_set_of(const lp::Simplex& simplex) {
  const int variables = simplex.column_count() + simplex.row_count();
  TightSet tight(words_for(2 * variables));
  for (int variable = 0; variable < variables; ++variable) {
    const Position position = simplex.position(variable);
    if (position == Position::basic || simplex.lower(variable) == simplex.upper(variable)) continue;
    set_bit(tight.data(), side_of(variable, position == Position::at_upper));
  }
  return tight;
}

}  // namespace stackelberg::kth_best
