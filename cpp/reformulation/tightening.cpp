#include "reformulation/tightening.hpp"

#include <algorithm>
#include <cmath>
#include <string_view>

#include "lp/simplex.hpp"
#include "problem/formula.hpp"
#include "reformulation/propagation.hpp"

namespace stackelberg::reformulation {
namespace {

constexpr int most_tightening_rounds = 30;
constexpr int halvings = 6;
constexpr int most_tangent_rounds = 6;
/// Another round follows one that closed this share of the gap.
constexpr double least_progress = 0.05;

class Tightener {
 public:
  Tightener(SingleLevel& single, const Tightening& effort, Limits& limits)
      : single_(single),
        effort_(effort),
        limits_(limits),
        given_(box_of(single)),
        propagator_(single, units_of(lp::Simplex(relax(single.program)))) {
    for (const Product& product : single.products) {
      keys_.push_back(product.factor);
      others_.push_back(product.partner);
    }
    for (int column = 0; column < single.essential_columns; ++column) {
      if (single.column_labels[column].role == std::string_view("dual")) keys_.push_back(column);
    }
    for (const Pair& pair : single.pairs) {
      if (pair.is_row) keys_.push_back(pair.multiplier);
    }
    keys_ = distinct(keys_);
    others_ = distinct(others_);
  }

  bool run() {
    propagator_.mark_everything();
    if (!propagator_.run(effort_.cutoff)) return false;
    double bound = -infinity;
    for (int round = 0; round < most_tightening_rounds && has_time(); ++round) {
      if (!shave_keys()) return false;
      write_down();
      const double before = bound;
      if (!bound_by_programs(bound)) return false;
      const double gap = std::min(effort_.cutoff - before, std::abs(before));
      if (round > 0 && !(bound - before > least_progress * gap)) break;
    }
    write_down();
    return true;
  }

 private:
  bool has_time() { return effort_.work > 0 && !limits_.reached(); }

  bool shave_keys() {
    // The LPs get at least half of the work.
    const std::int64_t reserve = effort_.work / 2;
    for (const int column : keys_) {
      if (effort_.work > reserve && has_time() && !(shave(column, 1) && shave(column, -1)))
        return false;
    }
    return true;
  }

  /// Moves one end inward as far as propagation refutes what lies beyond it.
  bool shave(int column, double sign) {
    const Box box = propagator_.box();
    const auto beyond = [&](double value) {
      return sign > 0 ? Interval{value, infinity} : Interval{-infinity, -value};
    };
    const auto is_refuted = [&](double value) {
      propagator_.narrow(column, beyond(value));
      const bool is_empty = !propagator_.run(effort_.cutoff);
      effort_.work -= count(box) / 8 + propagator_.take_work();
      propagator_.reset(box);
      return is_empty;
    };
    const double unit = propagator_.units()[column];
    double kept = sign > 0 ? box[column].lower : -box[column].upper;
    double refuted = sign > 0 ? box[column].upper : -box[column].lower;
    if (std::isinf(kept)) kept = std::min(0.0, refuted - unit);
    if (std::isinf(refuted)) {
      if (!is_refuted(kept + tolerance::moderate_bound * unit)) return true;
      for (refuted = kept + unit;
           refuted - kept < tolerance::moderate_bound * unit && !is_refuted(refuted);) {
        refuted = kept + 4 * (refuted - kept);
      }
    } else {
      if (refuted - kept <= tolerance::first_margin * unit) return true;
      refuted -= (refuted - kept) / 32;
      if (!is_refuted(refuted)) return true;
    }
    for (int step = 0; step < halvings; ++step) {
      const double middle = (kept + refuted) / 2;
      (is_refuted(middle) ? refuted : kept) = middle;
    }
    const bool is_whole = single_.program.integer[column];
    const double end = is_whole ? std::floor(refuted) : refuted;
    propagator_.narrow(column, sign > 0 ? Interval{-infinity, end} : Interval{-end, infinity});
    return propagator_.run(effort_.cutoff);
  }

  bool bound_by_programs(double& bound) {
    lp::Simplex simplex(relax(single_.program));
    const lp::Status status = solve_with_tangents(simplex);
    const Player& leader = single_.program.leader();
    bound = simplex.objective() + leader.constant;
    if (status == lp::Status::infeasible || bound > effort_.cutoff) return false;
    if (effort_.cutoff < infinity)
      simplex.add_row(leader.cost, -infinity, effort_.cutoff - leader.constant);
    for (const Entry& term : leader.cost) simplex.set_cost(term.index, 0);
    is_attained_.assign(2 * single_.program.lower.size(), 0);
    for (const std::vector<int>* columns : {&keys_, &others_}) {
      for (const double sign : {1.0, -1.0}) {
        for (const int column : *columns) {
          if (has_time()) bound_by_program(simplex, column, sign);
        }
      }
    }
    return propagator_.run(effort_.cutoff);
  }

  /// The tangents stay among the envelopes.
  lp::Status solve_with_tangents(lp::Simplex& simplex) {
    lp::Status status = solve(simplex);
    touches_.clear();
    for (int round = 0;
         round < most_tangent_rounds && status == lp::Status::optimal && !single_.squares.empty();
         ++round) {
      for (const Square& square : single_.squares) {
        const double at = simplex.value(square.base);
        const double width = propagator_.box()[square.base].width();
        const double miss = at * at - simplex.value(square.column);
        if (miss <= 1e-3 * std::min(width * width, at * at) +
                        tolerance::least_margin * simplex.unit(square.column))
          continue;
        const Inequality row = tangent(square.column, square.base, at);
        simplex.add_row(row.terms, -infinity, row.upper);
      }
      status = solve(simplex);
    }
    for (const Square& square : single_.squares) {
      if (status == lp::Status::optimal) touches_.push_back(simplex.value(square.base));
    }
    return status;
  }

  lp::Status solve(lp::Simplex& simplex) {
    effort_.work += simplex.work();
    const lp::Status status = simplex.solve(limits_);
    effort_.work -= simplex.work();
    return status;
  }

  void bound_by_program(lp::Simplex& simplex, int column, double sign) {
    if (is_attained_[2 * column + (sign > 0 ? 0 : 1)] != 0) return;
    simplex.set_cost(column, sign);
    const lp::Status status = solve(simplex);
    const double value = simplex.value(column);
    simplex.set_cost(column, 0);
    if (status != lp::Status::optimal || simplex.noise() > tolerance::primal) return;
    for (int each = 0; each < simplex.column_count(); ++each) {
      if (simplex.value(each) <= simplex.lower(each)) is_attained_[2 * each] = 1;
      if (simplex.value(each) >= simplex.upper(each)) is_attained_[2 * each + 1] = 1;
    }
    const double doubt = tolerance::least_margin * (simplex.unit(column) + std::abs(value));
    propagator_.derive(
        column, sign > 0 ? Interval{value - doubt, infinity} : Interval{-infinity, value + doubt},
        0);
  }

  /// A derived bound that a solution nearly meets would let the simplex stop a hair beside it.
  Box widened_box() const {
    Box box = propagator_.box();
    for (int variable = 0; variable < count(box); ++variable) {
      auto& [lower, upper] = box[variable];
      if (lower == upper ||
          (variable < single_.program.variable_count() && single_.program.integer[variable]))
        continue;
      const double unit = propagator_.units()[variable];
      lower = std::max(given_[variable].lower,
                       lower - tolerance::feasibility * (unit + std::abs(lower)));
      upper = std::min(given_[variable].upper,
                       upper + tolerance::feasibility * (unit + std::abs(upper)));
    }
    return box;
  }

  void write_down() {
    const Box box = widened_box();
    Problem& program = single_.program;
    single_.keep_rows(single_.first_envelope);
    for (int column = 0; column < program.variable_count(); ++column) {
      program.lower[column] = box[column].lower;
      program.upper[column] = box[column].upper;
    }
    for (Pair& pair : single_.pairs) {
      pair.most_slack = most_slack(single_.side_of(pair), box);
      if (pair.is_row && pair.most_slack == 0) {
        program.row_lower[pair.variable] = program.row_upper[pair.variable] = pair.bound;
      }
    }
    const Envelopes envelopes(single_, box, propagator_.units());
    for (const Pair& pair : single_.pairs) write_envelope(envelopes, pair, pair.multiplier);
    for (const Product& product : single_.products)
      write_envelope(envelopes, product, product.column);
    for (const Square& square : single_.squares) write_envelope(envelopes, square, square.column);
    for (int place = 0; place < count(touches_); ++place) {
      const Square& square = single_.squares[place];
      write_row(tangent(square.column, square.base, touches_[place]), square.column);
    }
  }

  template <class Item>
  void write_envelope(const Envelopes& envelopes, const Item& item, int column) {
    rows_.clear();
    envelopes.add(item, rows_);
    for (const Inequality& row : rows_) write_row(row, column);
  }

  void write_row(const Inequality& row, int column) {
    Label label = single_.column_labels[column];
    label.role = "envelope";
    if (row.terms.size() > 1) single_.add_row(row.terms, -infinity, row.upper, label);
  }

  SingleLevel& single_;
  Tightening effort_;
  Limits& limits_;
  Box given_;
  Propagator propagator_;
  std::vector<int> keys_;          ///< The columns that most other bounds follow from.
  std::vector<int> others_;        ///< The remaining ones that envelopes rest on.
  std::vector<char> is_attained_;  ///< Each column's lower and upper bound, by some LP.
  std::vector<double> touches_;    ///< Each square's base at the relaxation's optimum.
  std::vector<Inequality> rows_;
};

}  // namespace

std::vector<double> units_of(const lp::Simplex& simplex) {
  std::vector<double> units(simplex.variable_count());
  for (int variable = 0; variable < count(units); ++variable)
    units[variable] = simplex.unit(variable);
  return units;
}

double root_bound(const SingleLevel& single, Limits& limits) {
  lp::Simplex simplex(relax(single.program));
  simplex.solve(limits);
  return simplex.objective() + single.program.leader().constant;
}

bool tighten(SingleLevel& single, const Tightening& effort, Limits& limits) {
  return Tightener(single, effort, limits).run();
}

}  // namespace stackelberg::reformulation
