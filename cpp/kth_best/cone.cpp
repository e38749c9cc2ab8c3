#include "kth_best/cone.hpp"

#include <algorithm>

namespace stackelberg::kth_best {
namespace {

constexpr std::size_t effort_between_checks = 1U << 14U;
constexpr std::size_t most_ray_bytes = 1U << 28U;

}  // namespace

bool Cone::find_rays(const Dictionary& dictionary, Limits& limits) {
  find_cuts(dictionary);
  start_from_axes(dictionary);
  for (int cut = 0; cut < count(cuts_); ++cut) {
    measure_slopes(dictionary, cuts_[cut].second);
    keep_feasible_rays(dictionary.column_count() + cut);
    file_rays(dictionary.column_count());
    if (!add_crossings(limits)) return false;
    std::swap(rays_, next_);
  }
  return true;
}

/// Short cuts go first, which keeps the rays few until the rows that couple the blocks.
void Cone::find_cuts(const Dictionary& dictionary) {
  cuts_.clear();
  for (int row = 0; row < dictionary.row_count(); ++row) {
    const int inward = dictionary.inward(dictionary.basic(row));
    if (inward == 0) continue;
    int terms = 0;
    bool blocks_an_axis = false;
    for (int column = 0; column < dictionary.column_count(); ++column) {
      const double slope =
          inward * dictionary.inward(dictionary.non_basic(column)) * dictionary.rates(column)[row];
      terms += static_cast<int>(slope != 0);
      blocks_an_axis |= slope < 0;
    }
    if (blocks_an_axis) cuts_.emplace_back(terms, row);
  }
  std::sort(cuts_.begin(), cuts_.end());
}

void Cone::start_from_axes(const Dictionary& dictionary) {
  words_ = cuts_.empty() ? 0 : words_for(dictionary.column_count() + count(cuts_));
  joint_support_.resize(words_);
  rays_.clear();
  for (int column = 0; column < dictionary.column_count(); ++column) {
    const Entry move{column, static_cast<double>(dictionary.inward(dictionary.non_basic(column)))};
    if (move.value == 0) continue;
    rays_.moves.append({&move, &move + 1});
    if (cuts_.empty()) continue;
    rays_.supports.resize(rays_.supports.size() + words_);
    set_bit(&*(rays_.supports.end() - words_), column);
  }
}

void Cone::measure_slopes(const Dictionary& dictionary, int row) {
  const int inward = dictionary.inward(dictionary.basic(row));
  slopes_.clear();
  rising_.clear();
  falling_.clear();
  for (int index = 0; index < ray_count(); ++index) {
    double slope = 0;
    for (const auto& [column, move] : ray(index)) {
      slope = clean_sum(slope, inward * move * dictionary.rates(column)[row]);
    }
    slopes_.push_back(slope);
    if (slope != 0) (slope > 0 ? rising_ : falling_).push_back(index);
  }
  effort_ += ray_count();
}

void Cone::keep_feasible_rays(int cut_bit) {
  next_.clear();
  for (int index = 0; index < ray_count(); ++index) {
    if (slopes_[index] < 0) continue;
    next_.moves.append(ray(index));
    next_.supports.insert(next_.supports.end(), support(index), support(index) + words_);
    if (slopes_[index] > 0) set_bit(&*(next_.supports.end() - words_), cut_bit);
  }
}

void Cone::file_rays(int columns) {
  first_on_axis_.assign(columns, -1);
  next_on_axis_.resize(ray_count());
  for (int index = ray_count() - 1; index >= 0; --index) {
    next_on_axis_[index] = std::exchange(first_on_axis_[ray(index).begin()->index], index);
  }
}

bool Cone::add_crossings(Limits& limits) {
  const auto must_stop = [&] {
    if (effort_ < effort_between_checks) return false;
    effort_ = 0;
    const std::size_t bytes =
        next_.moves.entry_count() * sizeof(Entry) + next_.supports.size() * sizeof(Word);
    if (bytes > most_ray_bytes) limits.stop(Stop::memory);
    return limits.reached();
  };
  for (const int rising : rising_) {
    for (const int falling : falling_) {
      if (are_adjacent(rising, falling)) add_crossing(rising, falling);
      if (must_stop()) return false;
    }
  }
  return !must_stop();
}

bool Cone::are_adjacent(int first, int second) {
  for (int word = 0; word < words_; ++word) {
    joint_support_[word] = support(first)[word] | support(second)[word];
  }
  for (const int end : {first, second}) {
    for (const Entry& move : ray(end)) {
      if (end == second && has_bit(support(first), move.index)) continue;
      for (int third = first_on_axis_[move.index]; third >= 0; third = next_on_axis_[third]) {
        ++effort_;
        if (third == first || third == second) continue;
        if (is_subset(support(third), joint_support_.data(), words_)) return false;
      }
    }
  }
  return true;
}

/// Both rays move a variable the same way, so nothing cancels.
void Cone::add_crossing(int rising, int falling) {
  crossing_.clear();
  const Entry* first = ray(rising).begin();
  const Entry* second = ray(falling).begin();
  const Entry* const first_end = ray(rising).end();
  const Entry* const second_end = ray(falling).end();
  double largest = 0;
  while (first != first_end || second != second_end) {
    const bool is_first =
        second == second_end || (first != first_end && first->index < second->index);
    Entry move{(is_first ? first : second)->index, 0};
    if (first != first_end && first->index == move.index) {
      move.value -= slopes_[falling] * (first++)->value;
    }
    if (!is_first) move.value += slopes_[rising] * (second++)->value;
    largest = std::max(largest, std::abs(move.value));
    crossing_.push_back(move);
  }
  for (Entry& move : crossing_) move.value /= largest;
  next_.moves.append(crossing_);
  next_.supports.insert(next_.supports.end(), joint_support_.begin(), joint_support_.end());
}

}  // namespace stackelberg::kth_best
