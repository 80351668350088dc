"""Thin a large support down to the few points that can lie on its polygon's boundary."""

from __future__ import annotations

import numpy as np

from .polygon import Polygon

# Below this many points, array operations cost more than they save.
_FEW_POINTS = 48


def outline(i: np.ndarray, j: np.ndarray) -> np.ndarray:
    """Return the indices of the points that end their column, or lie in an outer column."""
    if len(i) <= _FEW_POINTS:
        return np.arange(len(i))
    column = i - i.min()
    if column.max() > 4 * len(i):
        column = np.unique(column, return_inverse=True)[1]
    last = column.max()
    lowest, highest = np.full(last + 1, j.max()), np.full(last + 1, j.min())
    np.minimum.at(lowest, column, j)
    np.maximum.at(highest, column, j)
    ends = (j == lowest[column]) | (j == highest[column])
    return np.flatnonzero(ends | (column == 0) | (column == last))


def hull(i: np.ndarray, j: np.ndarray) -> Polygon:
    """Return the convex hull of the points, whose coordinates span less than 2^31."""
    if len(i) > _FEW_POINTS:
        order = np.lexsort((j, i))
        points = np.stack([i[order], j[order]])
        i, j = np.concatenate([_left_turns(points), _left_turns(points[:, ::-1])], axis=1)
    return Polygon(zip(i.tolist(), j.tolist()))


def _left_turns(chain: np.ndarray) -> np.ndarray:
    """Drop points at which a sorted chain does not turn left, while that thins it fast."""
    while chain.shape[1] > _FEW_POINTS:
        di, dj = np.diff(chain)
        keep = np.concatenate([[True], di[:-1] * dj[1:] > dj[:-1] * di[1:], [True]])
        chain = chain[:, keep]
        if 8 * chain.shape[1] > 7 * len(keep):
            break
    return chain
