#include "kth_best/cone.hpp"

#include <algorithm>
#include <numeric>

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
  for (const int row : dictionary.tight_rows()) {
    const int inward = dictionary.inward(dictionary.basic(row));
    int terms = 0;
    bool blocks_an_axis = false;
    dictionary.table().for_columns_in(row, [&](int column) {
      const double slope =
          inward * dictionary.inward(dictionary.non_basic(column)) * dictionary.rates(column)[row];
      terms += static_cast<int>(slope != 0);
      blocks_an_axis |= slope < 0;
    });
    if (blocks_an_axis) cuts_.emplace_back(terms, row);
  }
  std::sort(cuts_.begin(), cuts_.end());
}

void Cone::start_from_axes(const Dictionary& dictionary) {
  words_ = cuts_.empty() ? 0 : words_for(dictionary.column_count() + count(cuts_));
  joint_support_.resize(words_);
  const auto inward = [&](int column) { return dictionary.inward(dictionary.non_basic(column)); };
  axes_.pick(dictionary.column_count(), [&](int column) { return inward(column) != 0; });
  rays_.moves.resize(axes_.size());
  std::transform(axes_.begin(), axes_.end(), rays_.moves.begin(),
                 [&](int column) { return Entry{column, static_cast<double>(inward(column))}; });
  rays_.starts.resize(axes_.size() + 1);
  std::iota(rays_.starts.begin(), rays_.starts.end(), 0);
  rays_.supports.assign(axes_.size() * words_, 0);
  if (cuts_.empty()) return;
  for (std::size_t axis = 0; axis < axes_.size(); ++axis) {
    set_bit(&rays_.supports[axis * words_], rays_.moves[axis].index);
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

/// Few rays fall, so those between them are copied a stretch at a time.
void Cone::keep_feasible_rays(int cut_bit) {
  next_.moves.clear();
  next_.starts.assign(1, 0);
  next_.supports.clear();
  int first = 0;
  for (const int falling : falling_) keep_rays(std::exchange(first, falling + 1), falling);
  keep_rays(first, ray_count());
  auto dropped = falling_.begin();
  for (const int rising : rising_) {
    while (dropped != falling_.end() && *dropped < rising) ++dropped;
    const std::size_t place = rising - (dropped - falling_.begin());
    set_bit(&next_.supports[place * words_], cut_bit);
  }
}

void Cone::keep_rays(int first, int last) {
  const int shift = count(next_.moves) - rays_.starts[first];
  for (int index = first; index < last; ++index) {
    next_.starts.push_back(rays_.starts[index + 1] + shift);
  }
  next_.moves.insert(next_.moves.end(), rays_.moves.begin() + rays_.starts[first],
                     rays_.moves.begin() + rays_.starts[last]);
  next_.supports.insert(next_.supports.end(), support(first), support(last));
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
        next_.moves.size() * sizeof(Entry) + next_.supports.size() * sizeof(Word);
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
    next_.moves.push_back(move);
  }
  for (int place = next_.starts.back(); place < count(next_.moves); ++place) {
    next_.moves[place].value /= largest;
  }
  next_.starts.push_back(count(next_.moves));
  next_.supports.insert(next_.supports.end(), joint_support_.begin(), joint_support_.end());
}

}  // namespace stackelberg::kth_best
