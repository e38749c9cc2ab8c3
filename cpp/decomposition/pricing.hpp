// One round of column generation: every block is searched at the same prices, on all threads.
#pragma once

#include <deque>
#include <vector>

#include "base/thread_pool.hpp"
#include "decomposition/master.hpp"

namespace stackelberg::decomposition {

class Pricing {
 public:
  Pricing(std::deque<Block>& blocks, const Master& master, int threads, Limits& limits);

  /// The blocks' quotes taken together, with the Lagrangian bound of the whole problem.
  Quote price(const Prices& prices, const Restrictions& restrictions, std::int64_t nodes);

 private:
  std::deque<Block>& blocks_;
  const Master& master_;
  Limits& limits_;
  ThreadPool pool_;
  std::vector<int> order_;  ///< The largest first, so that no thread is left alone with one.
};

}  // namespace stackelberg::decomposition
