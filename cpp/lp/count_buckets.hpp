// Rows or columns grouped by their number of entries, each group a doubly linked list.
#pragma once

#include <vector>

namespace stackelberg::lp {

class CountBuckets {
 public:
  static constexpr int none = -1;

  void reset(int items, int largest_count) {
    first_.assign(largest_count + 1, none);
    links_.assign(items, {});
  }

  int first(int count) const { return first_[count]; }
  int next(int item) const { return links_[item].next; }

  void remove(int item) {
    Link& link = links_[item];
    if (link.count == none) return;
    (link.previous == none ? first_[link.count] : links_[link.previous].next) = link.next;
    if (link.next != none) links_[link.next].previous = link.previous;
    link.count = none;
  }

  void file(int item, int count) {
    remove(item);
    links_[item] = {count, none, first_[count]};
    if (first_[count] != none) links_[first_[count]].previous = item;
    first_[count] = item;
  }

 private:
  struct Link {
    int count = none;
    int previous = none;
    int next = none;
  };

  std::vector<int> first_;
  std::vector<Link> links_;
};

}  // namespace stackelberg::lp
