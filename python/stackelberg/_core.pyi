"""The private C++ extension. Every cost here is minimised, and players are numbered from 0."""

from collections.abc import Callable, Sequence
from enum import Enum
from typing import TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

_Floats: TypeAlias = Sequence[float] | NDArray[np.float64]
_Ints: TypeAlias = Sequence[int] | NDArray[np.integer]
# Compressed rows: starts, indices, values. No index twice in a row; zeros are dropped.
_Rows: TypeAlias = tuple[_Ints, _Ints, _Floats]
# Weights by column, and a node of the tape.
_Formula: TypeAlias = tuple[dict[int, float], int]
# Gets the work done, the best cost and the bound, about 20 times a second.
_Observer: TypeAlias = Callable[[int, float, float], object]

class Quota:
    """What control groups allow. Each is infinite without a limit."""

    @property
    def cores(self) -> float: ...
    @property
    def bytes(self) -> float: ...

def read_quota(root: str) -> Quota:
    """From the files under `root`, which stands for the top of the file system."""

def own_quota() -> Quota:
    """This process's, as it was at the first call."""

class ColumnScanner:
    """Reads the plain lines in the COLUMNS section of an MPS file."""

    def __init__(self, row_names: list[str], row_numbers: list[int], too_large: float) -> None: ...
    def scan(
        self, text: bytes, start: int
    ) -> tuple[
        int,
        int,
        list[str],
        NDArray[np.intc],
        NDArray[np.intc],
        NDArray[np.intc],
        NDArray[np.float64],
    ]:
        """The end and the number of the lines taken, and the column of each run of them.

        Then, by coefficient: its run, its row, its line counted from 0, and its value.
        """

def kernel_name() -> str:
    """The dense kernels in use: "avx2" or "portable"."""

class Operation(Enum):
    constant = 0
    variable = 1
    add = 2
    subtract = 3
    multiply = 4
    divide = 5
    power = 6
    minimum = 7
    maximum = 8
    negate = 9
    exp = 10
    log = 11
    sqrt = 12
    sin = 13
    cos = 14
    tan = 15
    abs = 16

class Problem:
    """The lowered hierarchy. Player 0 leads, and a parent comes before its followers.

    A row or a cost is its linear part plus, where its node is not -1, that node of the tape.
    The tape is four arrays: the value of an `Operation`, two earlier nodes (-1 where unused; a
    `variable` has its index in the first), and the number of a `constant`.
    """

    def __init__(
        self,
        *,
        lower: _Floats,
        upper: _Floats,
        integer: _Ints,  # indices of the integer variables
        rows: _Rows,
        row_lower: _Floats,
        row_upper: _Floats,
        row_players: _Ints,
        row_nodes: _Ints,
        parents: _Ints,  # -1 for the leader
        variables: Sequence[_Ints],  # by player; a shared variable is in several
        costs: _Rows,  # one row for each player
        cost_constants: _Floats,
        cost_nodes: _Ints,
        tape: tuple[_Ints, _Ints, _Ints, _Floats],
        duals: Sequence[tuple[int, int, float]] = ...,  # column, row and weight of each share
    ) -> None: ...
    lower: list[float]
    upper: list[float]
    integer: list[bool]
    # Variables, followers, cost and its constant, and rows with their bounds.
    players: list[tuple[list[int], list[int], _Formula, float, list[tuple[_Formula, float, float]]]]
    tape: list[tuple[int, int, int, float]]
    step_count: int  # the length of the tape
    @property
    def is_linear(self) -> bool: ...  # and without dual variables
    @property
    def has_duals(self) -> bool: ...
    @property
    def has_integer_follower(self) -> bool: ...
    @property
    def integer_count(self) -> int: ...
    def with_leader_fixed(self, point: _Floats) -> Problem:
        """A copy with the leader's variables fixed as in `point`, which has every variable."""
    def without_leader_rows(self) -> Problem:
        """A copy in which the leader's rows bind nothing. Rows keep their numbers."""

class Status(Enum):
    optimal = 0
    feasible = 1
    infeasible = 2
    unbounded = 3
    no_solution_found = 4

class Stop(Enum):
    """Why a method ended early. A weak status with `none` means numerical trouble."""

    none = 0
    time = 1
    interrupt = 2  # Ctrl-C: the KeyboardInterrupt has been swallowed
    memory = 3
    work = 4

class Outcome:
    status: Status
    stop: Stop
    point: NDArray[np.float64]  # empty without a solution; an equilibrium when unbounded
    ray: NDArray[np.float64]  # when unbounded, the direction in which the leader gains
    cost: float  # the leader's, with its constant
    bound: float
    gap: float
    unattained: bool  # equilibria approach the bound, but none attains it
    work: int  # nodes, vertices or iterations
    history: NDArray[np.float64]  # rows of seconds, work, best cost, bound

    def __init__(
        self,
        *,
        status: Status,
        stop: Stop,
        point: _Floats,
        cost: float,
        bound: float,
        gap: float,
        work: int,
        history: Sequence[Sequence[float]],
    ) -> None: ...
    def keep_variables_of(self, problem: Problem) -> None:
        """Drops the variables that a reformulation of this problem has added."""

def solve_exact(
    problem: Problem,
    *,
    time_limit: float,
    gap: float,
    threads: int,
    observer: _Observer | None,
    decompose: bool | None = None,  # by default, when the blocks look worth it
    memory: int | None = None,  # bytes of open nodes at which it stops
    start: _Floats | None = None,  # a verified equilibrium, as the first incumbent
    without: Sequence[str] = (),
) -> RoutedOutcome: ...
def find_vast_big_m(problem: Problem) -> int | None: ...
def without_vast_big_m(problem: Problem) -> Problem: ...
def solve_if_opposed(
    problem: Problem,
    *,
    time_limit: float,
    gap: float,
    threads: int,
    observer: _Observer | None,
    start: _Floats | None,
    without: Sequence[str],
) -> RoutedOutcome | None:
    """None unless the routes for opposed players apply, and end in a proof or at a limit."""

TECHNIQUES: tuple[str, ...]  # what tests can switch off by `without`

class Route(Enum):
    as_written = 0
    dualised = 1
    reply_cuts = 2
    strong_duality = 3

class RoutedOutcome(Outcome):
    route: Route

class ProductFault(Enum):
    none = 0
    dual_values = 1
    curved_cost = 2
    curved_row = 3
    continuous_factors = 4
    missing_bound = 5
    vast_bound = 6

class ProductSurvey:
    """See `reformulation/binary_products.hpp`."""

    fault: ProductFault
    index: int
    partner: int
    products: int
    expanded_integers: int

def survey_products(problem: Problem, *, whole_costs: bool = False) -> ProductSurvey:
    """With `whole_costs`, the terms of a follower's cost that it cannot change count too."""

def without_kinks(problem: Problem) -> Problem | None:
    """With rows for abs, minimum and maximum, if it has some and all are in a convex position."""

def with_kink_values(problem: Problem, point: _Floats) -> NDArray[np.float64]:
    """The point as one of that problem."""

class ObstacleKind(Enum):
    three_levels = 0
    integer_follower = 1
    curved_cost = 2
    curved_row = 3
    non_convex_cost = 4

class Obstacle:
    kind: ObstacleKind
    index: int  # a row for `curved_row`, and otherwise a player

def find_obstacle(problem: Problem, /) -> Obstacle | None:
    """Why the problem is not quadratic, if it is not."""

class SingleLevel:
    """See `reformulation/single_level.hpp`."""

    lower: NDArray[np.float64]
    upper: NDArray[np.float64]
    integer: NDArray[np.bool_]
    cost: NDArray[np.float64]
    constant: float
    rows: tuple[NDArray[np.intc], NDArray[np.intc], NDArray[np.float64]]
    row_lower: NDArray[np.float64]
    row_upper: NDArray[np.float64]
    # multiplier, variable, is_row, is_upper, bound, most_slack
    pairs: list[tuple[int, int, bool, bool, float, float]]
    squares: list[tuple[int, int]]  # column, base
    products: list[tuple[int, int, int, bool]]  # column, factor, partner, is_implied
    column_labels: list[tuple[str, int, int, int]]  # role, variable, row, player
    row_labels: list[tuple[str, int, int, int]]

def single_level(problem: Problem, *, time_limit: float) -> SingleLevel: ...

class Patience(Enum):
    first_plan = 0
    while_suitable = 1
    to_the_end = 2

class Summary:
    blocks: int
    followers: int
    choices: int
    pairs: int
    removed_products: int
    products: int
    squares: int

class ReformulatedOutcome(Outcome):
    summary: Summary
    rests_on_claim: bool  # another engine gave a part of the bound

class QuadraticSolver:
    """See `exact/quadratic_solver.hpp`."""

    block_gap: float

    def __init__(
        self, problem: Problem, *, gap: float, threads: int, seed: int, time_limit: float
    ) -> None: ...
    def start_from(self, point: ArrayLike, *, time_limit: float) -> None: ...
    def search(
        self, patience: Patience, *, time_limit: float, observer: _Observer | None, pause: float
    ) -> Stop: ...
    def may_lack_plan(self) -> bool: ...
    def is_decided(self) -> bool: ...
    def open_blocks(self) -> list[int]: ...
    def single_level(self, block: int, /) -> SingleLevel: ...
    def cutoff(self, block: int, /) -> float: ...
    def progress_beside(
        self, block: int, cost: float, bound: float, /
    ) -> tuple[int, float, float]: ...
    def accept(
        self, block: int, solution: ArrayLike | None, bound: float, *, time_limit: float
    ) -> None: ...
    def conclude(self, stop: Stop, *, time_limit: float) -> ReformulatedOutcome: ...

class Region(Enum):
    ranked = 0  # the constraint region has a cheapest vertex
    empty = 1
    unbounded = 2  # the leader's cost falls without limit on it
    no_vertices = 3
    unknown = 4

class Visit:
    rank: int
    point: NDArray[np.float64]
    costs: list[float]  # by player
    deviators: list[int]
    is_equilibrium: bool

class RankedOutcome(Outcome):
    region: Region
    is_complete: bool  # the search ended at the best vertex that is an equilibrium, or none is
    trace: list[Visit]  # the first visits, and the one that found an equilibrium

def solve_kth_best(
    problem: Problem,
    *,
    time_limit: float,
    gap: float,
    vertex_limit: int,
    observer: _Observer | None,
) -> RankedOutcome: ...
def rank_vertices(
    problem: Problem,
    *,
    vertex_limit: int = ...,
    with_points: bool = True,
    ample_bytes: int | None = None,  # beyond these, a vertex queues only its cheapest neighbours
) -> tuple[NDArray[np.float64], NDArray[np.float64]]:
    """The ranking alone, for tests and benchmarks: the leader's costs, and the vertices as rows."""

def differentiate(
    problem: Problem, point: ArrayLike, multipliers: ArrayLike
) -> tuple[NDArray[np.float64], NDArray[np.float64], NDArray[np.float64]]:
    """For tests, in the leader's variables: the gradients of its cost and of all rows.

    Last comes the Hessian of the cost less the rows times their multipliers.
    """

def descend(
    problem: Problem, start: ArrayLike, *, time_limit: float = ...
) -> tuple[NDArray[np.float64], bool]:
    """Where SQP in the leader's variables ends, and whether it converged."""

def solve_quadratic(
    factor: ArrayLike, gradient: ArrayLike, rows: ArrayLike, lower: ArrayLike, upper: ArrayLike
) -> tuple[NDArray[np.float64], NDArray[np.float64]] | None:
    """For tests: the solution and multipliers of the program in `nlp/quadratic.hpp`, if any."""

class SwarmOptions:
    """A count of 0 scales with the model, and a NaN is the default."""

    particles: int
    iterations: int
    velocity_max: float
    velocity_min: float
    inertia_max: float
    inertia_min: float
    cognitive: float
    social: float
    anchored_share: float  # seeded between the leader's best and worst over the constraint region
    published: bool  # the rules of Han (2016) alone

    def __init__(self) -> None: ...

def swarm_iterations(problem: Problem, options: SwarmOptions, /) -> int:
    """The most iterations that `solve_swarm` would make."""

class SwarmOutcome(Outcome):
    def fall_back(self) -> SwarmOutcome | None:
        """The same with an earlier plan, in case this one fails verification."""

def solve_swarm(
    problem: Problem,
    options: SwarmOptions,
    *,
    time_limit: float,
    seed: int,
    threads: int,
    observer: _Observer | None,
    seeding: Problem | None = None,
    start: _Floats | None = None,  # an equilibrium at which one particle begins
) -> SwarmOutcome:
    """Work is iterations, each with a row of history. `Stop.none` means that it ran its course."""

class Cause(Enum):
    conflict = 0  # `rows` and the bounds of `variables` cannot all hold
    integrality = 1  # the constraints hold only at fractional values of integer variables
    unbounded_follower = 2  # `player` improves without limit by moving `variables`
    leader_rows = 3  # every reply breaks a row of `player`; `rows` are the candidates
    no_equilibrium = 4  # at no decision of the leader are all followers content at once
    unknown = 5  # time ran out

class Diagnosis:
    cause: Cause
    player: int
    rows: list[int]
    variables: list[int]

def diagnose(problem: Problem, *, time_limit: float) -> Diagnosis:
    """Why a linear problem that was proved infeasible is so."""

class PlayerCheck:
    cost: float
    violation: float  # the largest excess over its rows, bounds and integrality
    broken_rows: list[tuple[int, float]]  # with the excess; only those beyond tolerance
    broken_variables: list[tuple[int, float]]
    regret: float  # what it gains by deviating: 0 for the leader, inf if unbounded, nan if unknown
    deviates: bool  # the regret is beyond tolerance
    reply: list[tuple[int, float]]  # if it deviates to a best reply: its family's new values
    proved: bool  # the re-solve was global, and it finished

    def numbers(self) -> tuple[float, float, float, bool, bool, bool]:
        """At once: cost, violation, regret, deviates, proved, and whether a list has entries."""

def verify(problem: Problem, point: _Floats, *, time_limit: float) -> list[PlayerCheck]:
    """Re-evaluate every row and re-solve every follower. Ctrl-C raises KeyboardInterrupt."""

def is_deviation(problem: Problem, player: int, point: _Floats, reply: _Floats) -> bool:
    """Whether a follower clearly gains by a feasible reply, which has every variable."""

def dual_values(
    problem: Problem, point: _Floats, player: int, *, time_limit: float
) -> _Floats | None:
    """By row, the rate of a bottom player's cost as both bounds rise. None if no rates fit."""

class CostRange:
    best: float  # infinite if unbounded; nan if not established, or the range is empty
    worst: float
    is_empty: bool

class Satisfaction:
    cost: float
    range: CostRange
    degree: float  # nan where the range does not define it
    is_feasible: bool  # the point meets the player's own rows and domains

def satisfaction(problem: Problem, point: _Floats, *, time_limit: float) -> list[Satisfaction]:
    """Each player's range, with all outside its family fixed. Ctrl-C raises KeyboardInterrupt."""

class Compromise:
    status: Status  # of the max-min problem; `unbounded` if the range of `unbounded_player` is
    stop: Stop
    unbounded_player: int
    bound: float  # on the least degree
    point: NDArray[np.float64]
    ratings: list[Satisfaction]  # over the whole region; empty without a point

def compromise(problem: Problem, *, time_limit: float, threads: int) -> Compromise:
    """The point with the highest least degree. Ctrl-C raises KeyboardInterrupt."""

class Simplex:
    """The LP solver alone, for tests and benchmarks. Row i's activity is variable n + i."""

    def __init__(
        self,
        cost: _Floats,
        lower: _Floats,
        upper: _Floats,
        starts: _Ints,
        columns: _Ints,
        values: _Floats,
        row_lower: _Floats,
        row_upper: _Floats,
    ) -> None: ...
    def set_bounds(self, variable: int, lower: float, upper: float, /) -> None: ...
    def set_cost(self, column: int, cost: float, /) -> None: ...
    def solve(self, cutoff: float = ...) -> str: ...
    def objective(self) -> float: ...
    def pivot_count(self) -> int: ...
    def has_dense_factors(self) -> bool: ...
    def values(self) -> NDArray[np.float64]: ...
    def reduced_costs(self) -> NDArray[np.float64]: ...
    def ray(self) -> NDArray[np.float64]: ...
    def farkas(self) -> NDArray[np.float64]: ...
