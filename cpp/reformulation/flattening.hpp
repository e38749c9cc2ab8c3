// Takes the bottom level out of a family whose head would choose for it just as it does itself.
//
// Say a bottom player gains by lowering its variable z (raising is alike). Each such z must be
//
//     unstopped:  no row of its owner stops it, so it always lies at its bound; or
//     welcome:    the rows that stop it have no other variable of its owner, and lowering it costs
//                 the head nothing, strains no row of the head and touches no row of a sibling.
//
// A row does not count if a parallel one in the family is tighter, as it is then never tight. Nor
// does another's row that says the same as one that stops z, as when siblings share a requirement.
//
// Let the head choose the bottom variables too, subject to their rows. Moving each z as far as it
// goes turns any such choice into one with best replies, at no loss to the head. So the head's best
// replies are those optima of one LP at which the bottom players are content, and if it gains from
// every z, that is all its optima. Branching on that LP's complementarity takes far fewer nodes
// than branching on reply regions. The test is that of dual fixing in LP presolve.
#pragma once

#include "problem/problem.hpp"

namespace stackelberg::reformulation {

/// A problem with the same variables and the same equilibria. A bottom player whose head might not
/// care to content it stays, as a follower of the leader that shares its variables with that head.
Problem flatten(Problem problem);

}  // namespace stackelberg::reformulation
