#include "decomposition/mixing.hpp"

#include <cmath>

namespace stackelberg::decomposition {

Mixer::Mixer(const Links& links)
    : links_(links), other_positions_(links.structure.loose.size(), lp::Position::at_lower) {}

Mix Mixer::solve(std::vector<Member>& members, int sets, const std::vector<double>& used,
                 Limits& limits) {
  lp::Basis basis;
  for (const Member& member : members) basis.push_back(member.column->position);
  basis.insert(basis.end(), other_positions_.begin(), other_positions_.end());
  lp::Simplex simplex(describe(members, sets, used));
  simplex.set_basis(basis);
  Mix mix;
  mix.status = simplex.solve(limits);
  if (mix.status != lp::Status::optimal && mix.status != lp::Status::infeasible) return mix;

  basis = simplex.basis();
  for (int index = 0; index < count(members); ++index) {
    members[index].column->position = basis[index];
    members[index].weight =
        simplex.value(index) > tolerance::cancellation ? simplex.value(index) : 0;
  }
  other_positions_.assign(basis.begin() + count(members), basis.end());
  mix.prices = prices_of(simplex, mix.status == lp::Status::optimal);
  mix.cost = simplex.objective();
  for (int column = count(members); column < simplex.column_count(); ++column)
    mix.loose_values.push_back(simplex.value(column));
  return mix;
}

/// Columns: the members, then the loose variables. Rows: the links, then one for each set.
lp::LinearProgram Mixer::describe(const std::vector<Member>& members, int sets,
                                  const std::vector<double>& used) const {
  const auto& [problem, structure, terms, costs] = links_;
  lp::LinearProgram master;
  std::vector<SparseVector> rows(structure.links.size() + sets);
  const auto add_column = [&](double cost, double lower, double upper, const SparseVector& links) {
    for (const auto& [link, value] : links) rows[link].push_back({count(master.cost), value});
    master.cost.push_back(cost);
    master.lower.push_back(lower);
    master.upper.push_back(upper);
  };
  for (const auto& [set, column, weight] : members) {
    rows[count(structure.links) + set].push_back({count(master.cost), 1});
    add_column(column->cost, 0, infinity, column->activities);
  }
  for (const int loose : structure.loose)
    add_column(costs[loose], problem.lower[loose], problem.upper[loose], terms[loose]);
  for (const SparseVector& row : rows) master.rows.append(row);
  for (int link = 0; link < count(structure.links); ++link) {
    const double taken = used.empty() ? 0 : used[link];
    master.row_lower.push_back(problem.row_lower[structure.links[link]] - taken);
    master.row_upper.push_back(problem.row_upper[structure.links[link]] - taken);
  }
  master.row_lower.resize(rows.size(), 1);
  master.row_upper.resize(rows.size(), 1);
  return master;
}

Prices Mixer::prices_of(const lp::Simplex& simplex, bool is_feasible) const {
  Prices prices{is_feasible ? 1.0 : 0.0, {}};
  for (int link = 0; link < count(links_.structure.links); ++link) {
    const int variable = simplex.column_count() + link;
    const double price = is_feasible ? simplex.reduced_cost(variable) : simplex.farkas(variable);
    const bool is_noise = is_feasible && std::abs(price) * simplex.unit(variable) <=
                                             tolerance::faint * simplex.cost_unit();
    const bool has_bound =
        std::isfinite(price > 0 ? simplex.lower(variable) : simplex.upper(variable));
    prices.links.push_back(has_bound && !is_noise ? price : 0);
  }
  return prices;
}

}  // namespace stackelberg::decomposition
