"""The space of the vectors μ that have met every linear condition so far."""

from __future__ import annotations

from typing import Any

import numpy as np
from sage.matrix.matrix_space import MatrixSpace

from ..arithmetic.backends import Backend

# A few equations more than unknowns nearly always have full rank.
_SPARE_EQUATIONS = 4


def sage_matrix(backend: Backend, array: np.ndarray) -> Any:
    """Return the Sage matrix of an array of field elements."""
    rows, columns = array.shape[:2]
    entries = backend.to_sage(array.reshape(rows * columns, *backend.element_shape))
    return MatrixSpace(backend.field, rows, columns)(entries)


class Kernel:
    """A subspace of ``k^s`` that contains the vector ``v_j`` of each true factor."""

    def __init__(self, backend: Backend, size: int) -> None:
        self._backend = backend
        #: in reduced echelon form
        self.basis = backend.zeros(size, size)
        self.basis[range(size), range(size)] = backend.one

    @property
    def dimension(self) -> int:
        return len(self.basis)

    def restrict(self, conditions: np.ndarray) -> None:
        """Keep the μ with ``μ * conditions = 0``. The matrix may be very wide."""
        backend = self._backend
        values = conditions.reshape(len(conditions), -1)
        if self.dimension < len(values):
            values = backend.matmul(self.basis, values)
        while self.dimension > 1:
            values = values[:, backend.nonzero(values).any(axis=0)]
            if not values.size:
                return
            # Solve a sample of the equations, then see which of the others still fail.
            count = min(values.shape[1], self.dimension + _SPARE_EQUATIONS)
            sample = values[:, np.arange(count) * values.shape[1] // count]
            solutions = self._left_kernel(sample)
            self.basis = backend.matmul(solutions, self.basis)
            values = backend.matmul(solutions, values)

    def _left_kernel(self, array: np.ndarray) -> np.ndarray:
        """Return the reduced echelon basis of the left kernel, from one elimination."""
        backend, size = self._backend, len(array)
        # With the unknowns reversed, the usual basis of a right kernel is in echelon form.
        echelon = sage_matrix(backend, array[::-1].T).echelon_form()
        bound = list(echelon.pivots())
        free = [k for k in range(size) if k not in bound]
        entries = backend.from_sage([-echelon[row, k] for k in free for row in range(len(bound))])
        kernel = backend.zeros(len(free), size)
        kernel[:, bound] = entries.reshape(len(free), len(bound))
        kernel[range(len(free)), free] = backend.one
        return kernel[::-1, ::-1]

    def partition(self) -> list[list[int]] | None:
        """Return the supports of the basis vectors, if they are disjoint."""
        support = self._backend.nonzero(self.basis)
        if (support.sum(axis=0) != 1).any():
            return None
        return [np.flatnonzero(row).tolist() for row in support]
