"""A model of two variables as sets in the plane: where its constraints hold, and what to show."""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from stackelberg.lowering.lowered import Lowered
from stackelberg.lowering.tape import CODES, NO_NODE
from stackelberg.modeling.operators import UFUNCS

Floats = NDArray[np.float64]

_OPERATIONS = {code: name for name, code in CODES.items()}
_FAR = 1e9  # stands for infinity in a polygon
_DISTANT = 1e3  # cells
_MARGIN = 0.08
_OPEN_SIDE = 5.0  # the least that is shown of a direction in which nothing ends
_CELLS, _FEW_CELLS = 400, 100
_WIDENINGS = (2, 10, 100)
_ZOOMS = 2


class Sample(NamedTuple):
    """The constraints at the points of a grid. An excess is positive where one is broken."""

    points: Floats  # by variable, row and column
    followers_excess: Floats  # the largest over the bounds and the follower's inequalities
    excess: Floats  # the same, with the leader's inequalities
    residuals: list[Floats]  # of each equation


def sample(lowered: Lowered, window: Floats, cells: int = _CELLS) -> Sample:
    """A window has the lower ends of the two variables in one row, and the upper in the next."""
    points = _grid(lowered, window, cells)
    arrays, spacing = lowered.arrays, points[:2, 1, 1] - points[:2, 0, 0]
    excesses = [np.full(points.shape[1:], -_DISTANT) for _ in lowered.players]
    for values, low, high, step in zip(
        points, arrays["lower"], arrays["upper"], spacing, strict=False
    ):
        excesses[1] = np.maximum(excesses[1], np.maximum(low - values, values - high) / step)
    residuals = []
    with np.errstate(all="ignore"):
        steps = _tape_values(lowered, points)
        for row, node in enumerate(arrays["row_nodes"]):
            if lowered.row_sources[row].is_auxiliary:
                continue
            values = np.tensordot(_coefficients(lowered, row), points, 1)
            values = values + (0 if node == NO_NODE else steps[node])
            low, high = arrays["row_lower"][row], arrays["row_upper"][row]
            if low == high:
                residuals.append(values - low)
            else:
                owner, excess = lowered.row_player(row), np.maximum(low - values, values - high)
                excesses[owner] = np.maximum(excesses[owner], _in_cells(excess, values))
    return Sample(points[:2], excesses[1], np.maximum(*excesses), residuals)


def find_window(lowered: Lowered, marks: Floats) -> Floats:
    """A window on the follower's region, or on its corners if it has no end, and on the marks."""
    corners = _polygon(lowered)
    near = np.concatenate([corners[np.abs(corners).max(axis=1) < _FAR / 2], marks])
    if not len(near):
        near = np.clip(np.zeros((1, 2)), lowered.arrays["lower"][:2], lowered.arrays["upper"][:2])
    window = np.array([near.min(axis=0), near.max(axis=0)])
    reach = np.maximum(np.abs(window).max(axis=0), _OPEN_SIDE)
    opening = reach * [-1.0 * (corners < -_FAR / 2).any(axis=0), (corners > _FAR / 2).any(axis=0)]
    if lowered.is_linear:
        return _padded(window + opening)
    for widening in _WIDENINGS if opening.any() else ():
        wide = window + widening * opening
        narrow = _zoomed(lowered, wide, marks)
        if (narrow != wide)[opening != 0].all():  # The curved constraints close the region.
            return _padded(narrow)
    return _padded(_zoomed(lowered, window + opening, marks))


def _zoomed(lowered: Lowered, window: Floats, marks: Floats) -> Floats:
    """The part of the window that holds the marks, and the grid's points in or by the region."""
    for _ in range(_ZOOMS):
        seen = sample(lowered, _padded(window), _FEW_CELLS)
        if len(inside := seen.points[:, seen.followers_excess <= 1].T):
            inside = np.clip(np.concatenate([inside, marks]), *window)
            window = np.array([inside.min(axis=0), inside.max(axis=0)])
    return window


def _padded(window: Floats) -> Floats:
    widths, sizes = window[1] - window[0], np.abs(window).max(axis=0)
    margin = np.where(widths > 1e-6 * sizes, _MARGIN * widths, np.maximum(_MARGIN * sizes, 1))
    return np.array([window[0] - margin, window[1] + margin])


def _grid(lowered: Lowered, window: Floats, cells: int) -> Floats:
    """A fuzzy model's auxiliary variables are found point by point, so its grid is coarser."""
    is_plain = len(lowered.arrays["lower"]) == lowered.column_count
    ticks = np.linspace(window[0], window[1], cells if is_plain else cells // 4)
    points = np.array(np.meshgrid(*ticks.T))
    return points if is_plain else np.apply_along_axis(lowered.completed, 0, points)


def _in_cells(excess: Floats, values: Floats) -> Floats:
    """About the distance to the boundary, so that corners are sharp whatever the rows' scales."""
    slope = np.nan_to_num(np.hypot(*np.gradient(values)), nan=1.0)
    cells = np.nan_to_num((excess - 1e-12) / slope, nan=_DISTANT)
    return np.asarray(np.clip(cells, -_DISTANT, _DISTANT))


def _coefficients(lowered: Lowered, row: int) -> Floats:
    starts, columns, values = lowered.arrays["rows"]
    entries = slice(starts[row], starts[row + 1])
    dense = np.zeros(len(lowered.arrays["lower"]))
    np.add.at(dense, columns[entries], values[entries])
    return dense


def _tape_values(lowered: Lowered, points: Floats) -> list[Any]:
    values: list[Any] = []
    for code, first, second, constant in zip(*lowered.arrays["tape"], strict=True):
        if (name := _OPERATIONS[code]) in UFUNCS:
            operands = (values[each] for each in (first, second) if each != NO_NODE)
            values.append(UFUNCS[name](*operands))
        else:
            values.append(points[first] if name == "variable" else constant)
    return values


def _polygon(lowered: Lowered) -> Floats:
    """The corners that the bounds and the follower's linear rows leave."""
    arrays = lowered.arrays
    (left, bottom), (right, top) = np.clip([arrays["lower"][:2], arrays["upper"][:2]], -_FAR, _FAR)
    corners = np.array([[left, bottom], [right, bottom], [right, top], [left, top]])
    for row, source in enumerate(lowered.row_sources):
        if lowered.row_player(row) and arrays["row_nodes"][row] == NO_NODE:
            normal = _coefficients(lowered, row)[:2]
            for sign, limit in (1, arrays["row_upper"][row]), (-1, arrays["row_lower"][row]):
                if np.isfinite(limit) and not source.is_auxiliary:
                    excess = sign * (corners @ normal - limit)
                    corners = _clipped(corners, excess - 1e-6 * np.abs(normal).max())
    return corners


def _clipped(corners: Floats, excess: Floats) -> Floats:
    """One step of Sutherland and Hodgman's method. A cut that would leave nothing is not made."""
    kept = []
    for here, corner in enumerate(corners):
        before = here - 1
        if (excess[before] > 0) != (excess[here] > 0):
            share = excess[here] / (excess[here] - excess[before])
            kept.append(corner + share * (corners[before] - corner))
        if excess[here] <= 0:
            kept.append(corner)
    return np.array(kept) if kept else corners
