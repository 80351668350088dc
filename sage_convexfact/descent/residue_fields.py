"""The choice of the field in which a task is run."""

from __future__ import annotations

from ..arithmetic.backends.rational import Rationals
from ..arithmetic.strip import Strip
from .primes import run_modulo_primes
from .specialization import is_rational_function_field, run_at_points
from .task import Piece, Task


def run(F: Strip, task: Task) -> list[Piece]:
    """Run a task on a primitive polynomial. The pieces are right up to constants."""
    if isinstance(F.backend.base, Rationals):
        return run_modulo_primes(F, task)
    if is_rational_function_field(F.backend.field):
        return run_at_points(F, task, run)
    return task.method(F.unitary(), task)
