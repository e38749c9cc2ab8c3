#include "base/memory.hpp"
#include "bindings/bindings.hpp"

PYBIND11_MODULE(_core, module) {
  stackelberg::prepare_to_throw();
  stackelberg::bind_quota(module);
  stackelberg::bind_formats(module);
  stackelberg::bind_simplex(module);
  stackelberg::bind_problem(module);
  stackelberg::bind_outcome(module);
  stackelberg::bind_exact(module);
  stackelberg::bind_quadratic(module);
  stackelberg::bind_kth_best(module);
  stackelberg::bind_swarm(module);
  stackelberg::bind_nlp(module);
  stackelberg::bind_verification(module);
  stackelberg::bind_satisfaction(module);
}
