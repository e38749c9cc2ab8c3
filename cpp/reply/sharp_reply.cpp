#include "reply/sharp_reply.hpp"

#include <algorithm>
#include <vector>

#include "nlp/restoration.hpp"
#include "nlp/tape_program.hpp"
#include "problem/straightening.hpp"

namespace stackelberg {

Point sharpened(const Problem& family, Point reply, Limits& limits) {
  const Straightener straightener(family);
  const auto is_straight = [&](int node) { return straightener.is_straight(node); };
  if (family.players.size() > 1 ||
      std::all_of(family.row_nodes.begin(), family.row_nodes.end(), is_straight)) {
    return reply;
  }
  std::vector<int> moving = distinct(family.leader().variables);
  const auto is_whole = [&](int variable) { return family.integer[variable]; };
  moving.erase(std::remove_if(moving.begin(), moving.end(), is_whole), moving.end());
  if (moving.empty()) return reply;

  nlp::TapeProgram rows(family, family.tape, moving, {}, family.leader().rows);
  rows.row_tolerance = tolerance::evaluation;
  rows.fix(reply);
  nlp::Sample sample;
  rows.gather(reply, sample.point);
  rows.evaluate(sample);
  const nlp::Vector start = sample.point;
  nlp::Restoration().run(rows, sample, limits);
  if (nlp::coincide(rows, start, sample.point)) rows.scatter(sample.point, reply);
  return reply;
}

}  // namespace stackelberg
