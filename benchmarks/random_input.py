"""Random input of many kinds, for the campaign in cliffs.py. A seed fixes everything."""

from itertools import combinations, product
from math import comb
from random import Random

from breadth import determinant
from sage.all import (
    GF,
    QQ,
    ZZ,
    NumberField,
    PolynomialRing,
    QuadraticField,
    cyclotomic_polynomial,
    polygen,
    prod,
)

from sage_convexfact import ConvexPolynomialRing

FIELDS = {
    "QQ": QQ,
    "ZZ": ZZ,
    "GF(2)": GF(2),
    "GF(3)": GF(3),
    "GF(101)": GF(101),
    "GF(65537)": GF(65537),
    "GF(2^29-3)": GF(2**29 - 3),
    "GF(4)": GF(4, "a"),
    "GF(2^8)": GF(2**8, "a"),
    "GF(7^3)": GF(7**3, "a"),
    "QQ(i)": QuadraticField(-1, "a"),
    "a quintic field": NumberField(polygen(QQ) ** 5 - polygen(QQ) - 1, "a"),
    "QQ(t)": QQ["t"].fraction_field(),
    "GF(101)(t)": GF(101)["t"].fraction_field(),
    "GF(2^255-19)": GF(2**255 - 19),
    "GF(2^64-2^32+1)": GF(2**64 - 2**32 + 1),
    "GF(2^128)": GF(2**128, "a"),
}
WEIGHTS = [8, 2, 2, 2, 2, 4, 2, 1, 1, 1, 1, 1, 1, 1, 2, 1, 1]
#: No input has many more terms than this, times the words of a coefficient.
MOST_TERMS = 20000


def spread(rng, low, high):
    """Draw an integer whose logarithm is uniform."""
    return int(low * ((high + 1) / low) ** rng.random())


def coefficient(rng, K, digits):
    """Draw a non-zero one."""
    top = 10**digits
    if K in (QQ, ZZ):
        c = K(rng.randint(-top, top))
    elif K.is_finite():
        c = sum(rng.randrange(K.characteristic()) * K.gen() ** k for k in range(K.degree()))
    elif hasattr(K, "absolute_degree"):
        c = sum(rng.randint(-top, top) * K.gen() ** k for k in range(K.degree()))
    else:
        c = rng.randint(-top, top) + rng.randint(-2, 2) * K.gen() ** rng.randint(1, 2)
    return c or K.one()


# ---- Supports: each takes the number of variables, and about how many terms are wanted


def of_degree(rng, n, degree):
    exponent = [0] * n
    for _ in range(degree):
        exponent[rng.randrange(n)] += 1
    return tuple(exponent)


def simplex(rng, n, terms):
    degree = next(d for d in range(1, terms + 1) if comb(n + d + 1, n) > terms)
    support = [()]
    for _ in range(n):
        support = [(*e, k) for e in support for k in range(degree + 1 - sum(e))]
    return support


def box(rng, n, terms):
    degrees = [0] * n
    while 2 * prod(d + 1 for d in degrees) <= max(terms, 2):
        k = rng.randrange(n)
        degrees[k] += 1 + rng.randint(0, degrees[k]) // 2
    return list(product(*(range(d + 1) for d in degrees)))


def thinned(rng, n, terms):
    full = simplex(rng, n, terms * rng.choice([2, 4, 10]))
    return rng.sample(full, min(terms, len(full)))


def scattered(rng, n, terms):
    degree = spread(rng, 2, 200 if n <= 3 else 30 if n <= 10 else 3)
    return [tuple(rng.randint(0, degree) for _ in range(n)) for _ in range(min(terms, 40))]


def low_degree(rng, n, terms):
    degree = rng.randint(2, 6)
    return [of_degree(rng, n, rng.randint(0, degree)) for _ in range(terms)]


def homogeneous(rng, n, terms):
    degree = rng.randint(1, 8)
    return [of_degree(rng, n, degree) for _ in range(terms)]


def multilinear(rng, n, terms):
    return [tuple(min(e, 1) for e in of_degree(rng, n, rng.randint(0, 6))) for _ in range(terms)]


def few_variables(rng, n, terms):
    """The factors have some of the variables each."""
    chosen = rng.sample(range(n), rng.randint(1, min(n, 4)))
    inner = (dict(zip(chosen, e)) for e in simplex(rng, len(chosen), min(terms, 40)))
    return [tuple(e.get(k, 0) for k in range(n)) for e in inner]


def separated(rng, n, terms):
    """A sum of polynomials in one variable each."""
    degree = spread(rng, 1, 30)
    powers = [(rng.randrange(n), rng.randint(0, degree)) for _ in range(min(terms, 30))]
    return [tuple(d * (k == j) for k in range(n)) for j, d in powers]


def binomial(rng, n, terms):
    return [of_degree(rng, n, rng.randint(0, 24)) for _ in range(rng.choice([2, 2, 3]))]


def inflated(rng, n, terms):
    steps = [rng.choice([1, 2, 2, 3, 4]) for _ in range(n)]
    return [tuple(a * b for a, b in zip(e, steps)) for e in thinned(rng, n, min(terms, 40))]


SUPPORTS = [simplex, simplex, box, thinned, scattered, low_degree, homogeneous, multilinear]
SUPPORTS += [few_variables, separated, binomial, inflated]

# ---- Factors with a structure


def matrix_determinant(rng, R, terms, draw):
    size = rng.randint(2, 5 if terms > 60 else 3)
    entries = [*R.gens(), *R.gens(), R.zero(), R.one()]
    rows = [[rng.choice(entries) for _ in range(size)] for _ in range(size)]
    if rng.random() < 0.3:
        rows = [[rows[min(i, j)][max(i, j)] for j in range(size)] for i in range(size)]
    elif rng.random() < 0.3:
        rows = [[entry + draw() * rng.choice(entries) for entry in row] for row in rows]
    return R(determinant(rows))


def symmetric(rng, R, terms, draw):
    x = R.gens()[: rng.randint(2, 12)]
    k = rng.randint(1, len(x))
    kind = rng.randrange(4)
    if kind == 0 and comb(len(x), k) <= 4 * terms:
        return sum(map(prod, combinations(x, k))) + rng.randint(0, 1)
    if kind == 1 and 1 < len(x) <= 4:
        return R(determinant([[t**e for t in x] for e in rng.sample(range(8), len(x))]))
    if kind == 2 and comb(len(x) + k, k) <= 4 * terms:
        return sum(x) ** k - sum(t**k for t in x)
    return sum(t**k for t in x) + draw() * prod(x)


def binomials(rng, R, terms, draw):
    """A product of some, in one variable each or in two."""
    x = [*R.gens()[:8], R.one()]
    pairs = (rng.sample(x, 2) for _ in range(rng.randint(1, min(len(x), 4))))
    k = rng.randint(1, 30)
    return prod(u**k - v ** rng.choice([k, k, rng.randint(1, 12)]) for u, v in pairs)


def cyclotomic(rng, R, terms, draw):
    x = R.gens()[:4]
    monomials = (prod(rng.choices(x, k=rng.randint(1, 2))) for _ in range(rng.randint(1, 3)))
    return prod(cyclotomic_polynomial(rng.randint(1, 30))(m) for m in monomials)


def in_high_powers(rng, R, terms, draw):
    powers = [t ** rng.randint(1, 40) for t in R.gens()[:4]]
    count = rng.randint(2, 6)
    return sum(draw() * prod(rng.choices(powers, k=rng.randint(0, 2))) for _ in range(count)) * R(1)


def power_of_sum(rng, R, terms, draw):
    x = rng.sample(R.gens(), min(R.ngens(), rng.randint(1, 3)))
    most = max(k for k in range(1, 41) if k == 1 or comb(len(x) + k, k) <= 10 * terms)
    return (sum(draw() * t for t in x) + draw()) ** rng.randint(1, most) + rng.randint(-1, 1)


STRUCTURES = [matrix_determinant, symmetric, binomials, cyclotomic, in_high_powers, power_of_sum]


def drawn(seed):
    """Return a description, and a polynomial to factor or several whose gcd is wanted."""
    rng = Random(seed)
    while True:
        description, arguments = attempt(rng)
        if all(F and not F.is_constant() for F in arguments):
            return description, arguments


def attempt(rng):
    (name,) = rng.choices(list(FIELDS), WEIGHTS)
    K, n = FIELDS[name], rng.choice([spread(rng, 1, 4), spread(rng, 2, 12), spread(rng, 2, 200)])
    make = ConvexPolynomialRing if K.characteristic() > 2**29 else PolynomialRing
    R = make(K, "x", n) if n > 1 else PolynomialRing(K, "x")
    is_long = not K.characteristic() and rng.random() < 0.25
    digits = spread(rng, 3, 1000) if is_long else rng.randint(0, 2)
    is_gcd = rng.random() < 0.3
    powers = [rng.choice([1] * 8 + [2, 2, 3, 5]) for _ in range(rng.choice([1, 2, 2, 2, 3, 4, 7]))]
    room = MOST_TERMS // (1 + digits * sum(powers) // 20) // (1 + n // 20)
    room //= 1 if K in (QQ, ZZ) or K.is_finite() and K.order() < 2**64 else 10
    terms = spread(rng, 2, max(3, int(room ** (1 / min(sum(powers) + is_gcd, 2 + n / 4)))))
    shape = rng.choice(SUPPORTS + STRUCTURES)

    def factor():
        if shape in STRUCTURES:
            return shape(rng, R, terms, lambda: coefficient(rng, K, digits))
        support = shape(rng, n, min(terms, 300) if n == 1 else terms)
        return R({e if n > 1 else e[0]: coefficient(rng, K, digits) for e in support})

    def times(F, G):
        """Leave out a factor that would make the product too large."""
        return F * G if len(F.monomials()) * len(G.monomials()) <= 4 * room else F

    F = R.one()
    for power in powers:
        G = factor()
        for _ in range(power):
            F = times(F, G)
    arguments = (F,)
    if is_gcd:
        arguments = rng.choice(
            [
                lambda: (times(F, factor()), times(F, factor())),
                lambda: (times(F, factor()), times(F, factor())),
                lambda: (F, F.derivative(rng.choice(R.gens()))),
                lambda: (F, times(factor(), factor())),
                lambda: (F, times(G, factor())),
                lambda: tuple(times(G, factor()) for _ in range(spread(rng, 3, 60))),
            ]
        )()
    facts = f"{len(arguments[0].monomials())} terms, degree {arguments[0].degree()}"
    facts += f", {n} variables, powers {powers}" + (f", {digits} digits" if is_long else "")
    task = "gcd" if is_gcd else "factor"
    return f"{task} over {name}, {shape.__name__}: {facts}", arguments
