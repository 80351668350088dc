import numpy as np

from ..arithmetic.layout import Layout

def combine(weights: np.ndarray, constants: np.ndarray, out: np.ndarray, /) -> None: ...
def convolve(
    a: np.ndarray, b: np.ndarray, out: np.ndarray, p: int, layout: Layout, avx2: bool, /
) -> None: ...
def dot_rows(a: np.ndarray, b: np.ndarray, out: np.ndarray, p: int, /) -> None: ...
def echelon(a: np.ndarray, p: int, /) -> None: ...
def extremes(a: np.ndarray, /) -> tuple[list[int], list[int], list[int], list[int]]: ...
def gcd(field: tuple, f: np.ndarray, g: np.ndarray, /) -> bytearray: ...
def resultant(
    field: tuple, F: np.ndarray, m: int, G: np.ndarray, n: int, length: int, /
) -> bytearray: ...
def hull(points: np.ndarray, /) -> tuple[tuple[int, int], ...]: ...
def lift(
    strips: list[np.ndarray],
    floors: list[int],
    steps: np.ndarray,
    slope: tuple[int, int],
    field: tuple[int, int, np.ndarray],
    G: np.ndarray,
    H: np.ndarray,
    avx2: bool,
    /,
) -> None: ...
def multiply(a: np.ndarray, b: np.ndarray, out: np.ndarray, p: int, /) -> None: ...
def overlay(
    a: np.ndarray, b: np.ndarray, out: np.ndarray, p: int, skip: int, subtract: bool, /
) -> None: ...
def shift_by_one(a: np.ndarray, p: int, /) -> None: ...
def transpose(sequences: list, out: np.ndarray, /) -> None: ...
def has_avx2() -> bool: ...

Field = tuple[int, int, bytes, bytes]

def evaluate(
    field: Field,
    exponents: np.ndarray,
    coefficients: np.ndarray,
    point: np.ndarray,
    cells: np.ndarray,
    size: int,
    /,
) -> bytearray: ...
def interpolate(
    field: Field,
    exponents: np.ndarray,
    coefficients: np.ndarray,
    point: np.ndarray,
    fibres: np.ndarray,
    shapes: np.ndarray,
    seed: int,
    /,
) -> list[tuple[bytearray, bytearray]] | None: ...
def small_curve(
    field: Field,
    array: np.ndarray,
    rows: int,
    point: int,
    fibres: np.ndarray,
    shapes: np.ndarray,
    seed: int,
    /,
) -> list[tuple[bytearray, int]] | None: ...
def sparse_product(
    field: Field | None, factors: list, degrees: np.ndarray, limit: int, /
) -> tuple: ...
def sparse_quotient(
    field: Field | None,
    F: tuple,
    G: tuple,
    degrees: np.ndarray,
    room: np.ndarray,
    limit: int,
    most: int,
    divide: object,
    one: object,
    /,
) -> tuple | None: ...
