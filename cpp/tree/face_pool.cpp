#include "tree/face_pool.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "problem/feasibility.hpp"
#include "tree/centred_region.hpp"

namespace stackelberg::tree {
namespace {

constexpr int most_faces = 20;
/// The later ones are tried only while none has a better reply.
constexpr int compared_faces = 4;
/// As a share of the terms of the head's cost.
constexpr double plain_gain = 1e-3;

/// Large if the region's facets are near the point, so that little of a node would lie inside.
double narrowness(const ReplyRegion& region, const Point& whole) {
  double sum = 0;
  for (const Cut& facet : region.facets) {
    double norm = 0;
    for (const auto& [variable, value] : facet.terms) norm += value * value;
    sum += std::sqrt(norm) / (facet.upper - dot(facet.terms, whole));
  }
  return sum;
}

}  // namespace

void FacePool::add(const Candidate& reply) {
  const auto is_same = [&](const Face& face) {
    return std::equal(reply.supports.begin(), reply.supports.end(), face.reply.supports.begin(),
                      face.reply.supports.end(), [](const Support& one, const Support& other) {
                        return one.number == other.number;
                      });
  };
  faces_.erase(std::remove_if(faces_.begin(), faces_.end(), is_same), faces_.end());
  if (count(faces_) == most_faces) faces_.pop_back();
  faces_.push_front({reply, {}});
}

std::optional<ReplyRegion> FacePool::region_round(const Point& point, bool may_centre,
                                                  Limits& limits) {
  const Point own = family_.gather(point);
  const SparseVector& cost = family_.problem.leader().cost;
  const double enough = dot(cost, own) - plain_gain * magnitude(cost, own);
  std::optional<ReplyRegion> widest;
  std::pair<double, double> least{infinity, enough};  // The narrowness, and then the cost.
  int chosen = -1;
  for (int index = 0; index < count(faces_) && (chosen < 0 || index < compared_faces); ++index) {
    lp::Simplex* face =
        finder_.best_on_face(faces_[index].reply, faces_[index].basis, enough, limits);
    if (face == nullptr) continue;
    auto region = may_centre ? centred_region(family_, *face, own) : std::nullopt;
    const std::pair rank{region ? narrowness(*region, point) : infinity, face->objective()};
    if (!(rank < least)) continue;
    least = rank;
    chosen = index;
    widest = std::move(region);
  }
  if (chosen < 0) return std::nullopt;
  std::rotate(faces_.begin(), faces_.begin() + chosen, faces_.begin() + chosen + 1);
  return widest ? std::move(widest) : finder_.find(faces_.front().reply, limits);
}

}  // namespace stackelberg::tree
