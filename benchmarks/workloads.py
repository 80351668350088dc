"""Polynomials of the kinds that people factor in their work. Each takes the field first."""

import random
from functools import cache
from itertools import product

from sage.all import GF, QQ, ZZ, EllipticCurve, PolynomialRing, matrix, pari, prod, sage_eval

P, B = GF(65537), GF(2**255 - 19)


def ring(K, names="x,y"):
    options = {"implementation": "generic"} if K.characteristic() > 2**29 else {}
    return PolynomialRing(K, names, **options)


def plane(K, F):
    """Move a polynomial in the first two variables of a ring over QQ to K[x, y]."""
    return ring(K)({(e[0], e[1]): c for e, c in F.dict().items()})


def draw(K):
    """Return a random coefficient. A parameter occurs up to its square."""
    if K.is_finite():
        return K.random_element()
    if K is QQ:
        return K(ZZ.random_element(-99, 100))
    return sum(ZZ.random_element(-9, 10) * t**k for t in K.gens() for k in range(3))


def chebyshev(K, n, sign=-1):
    """T_n(x) ± T_n(y): about n/2 conics where the field has the roots of unity."""
    x, y = ring(K).gens()
    before, now = 2 * x**0, x
    for _ in range(n - 1):
        before, now = now, x * now - before
    return now + sign * now(y, x)


def separated(K, *degrees):
    """f(x) - f(y) for a composite f, as in the study of permutation polynomials."""
    x, y = ring(K).gens()
    f = K["t"].gen()
    for d in degrees:
        f = K["t"]([ZZ.random_element(-9, 10) for _ in range(d)] + [1])(f)
    return f(x) - f(y)


def apn(K, t):
    """The curve that decides whether x^t is almost perfect nonlinear."""
    x, y = ring(K).gens()
    return x**t + y**t + 1 + (x + y + 1) ** t


def dynatomic(K, n, m=0):
    """The (pre)periodic points of x^2 + y."""
    x, y = ring(K).gens()
    orbit = [x]
    for _ in range(n):
        orbit.append(orbit[-1] ** 2 + y)
    return orbit[n] - orbit[m]


def division(K, n):
    """The n-th division polynomial of Legendre's family."""
    S = QQ["t"]
    f = EllipticCurve(S.fraction_field(), [0, -1 - S.gen(), 0, S.gen(), 0]).division_polynomial(n)
    return ring(K)({(i, j): c for i, a in enumerate(f.list()) for j, c in S(a).dict().items()})


def tate(K, n):
    """The n-torsion condition in Tate's normal form. One factor is the modular curve X_1(n)."""
    b, c = ring(QQ).gens()

    @cache
    def W(k):
        m = k // 2
        if k < 5:
            return [0 * b, b**0, -b, -(b**3), b**5 * c][k]
        if k % 2:
            return W(m + 2) * W(m) ** 3 - W(m - 1) * W(m + 1) ** 3
        return W(m) * (W(m + 2) * W(m - 1) ** 2 - W(m - 2) * W(m + 1) ** 2) // W(2)

    return plane(K, W(n))


def modular(K, level):
    """The classical modular polynomial."""
    return plane(K, sage_eval(str(pari.polmodular(level)), locals=ring(QQ).gens_dict()))


def hecke(K, level):
    """The modular correspondence composed with itself."""
    x, y, z = ring(QQ, "x,y,z").gens()
    phi = modular(QQ, level)
    return plane(K, phi(x, z).resultant(phi(z, y), z))


def dimer(K, n):
    """The spectral curve of the honeycomb on an n by n torus, pulled back to n^2 lines."""
    x, y, z = ring(QQ, "x,y,z").gens()
    F = (z + y + 1).resultant(z**n - x, z)(x, z, 0).resultant(z**n - y, z)
    return plane(K, F(x**n, y**n, 0))


def decoder(K, length, dimension, size):
    """A list decoder's interpolation polynomial, with three messages as roots."""
    y = ring(K).gen(1)

    def in_x(degree):
        return ring(K)({(j, 0): draw(K) for j in range(degree + 1)})

    rest = sum(in_x(length - dimension * i) * y**i for i in range(size))
    return prod(y - in_x(dimension) for _ in range(3)) * rest


def square_roots(K, n):
    """The minimal polynomial of the sum of the square roots of x + 1, ..., x + n."""
    x, y, z = ring(QQ, "x,y,z").gens()
    F = y
    for k in range(1, n + 1):
        F = F(x, y - z, 0).resultant(z**2 - x - k, z)
    return plane(K, F)


def discriminant(K, d):
    """The discriminant of a product, as in cylindrical decomposition: it has a square factor."""
    x, y, z = ring(QQ, "x,y,z").gens()

    def conic():
        return sum(ZZ.random_element(-5, 6) * m for m in (1, x, y, x * y, x * x, y * y))

    f = prod(z**d + sum(conic() * z**i for i in range(d)) for _ in range(2))
    return plane(K, f.resultant(f.derivative(z), z))


def moore(K):
    """Moore's determinant: the product of all the lines over a finite field."""
    x, y = ring(K).gens()
    return matrix([[x ** K.order() ** i, y ** K.order() ** i, 1] for i in range(3)]).det()


def powers(K, n):
    x, y = ring(K).gens()
    return ((1 + x + y) * (1 + x - x * y + 2 * y)) ** n * (x**3 + y**2 + 5)


def fateman(K, n):
    f = (1 + sum(ring(K).gens())) ** n + 1
    return f * (f + 1)


def dense(K, degree, variables=2, factors=2, box=False):
    """Random factors of this total degree or, with ``box``, of this degree in each variable."""
    R = ring(K, [f"x{k}" for k in range(variables)])
    support = [e for e in product(range(degree + 1), repeat=variables) if box or sum(e) <= degree]
    return prod(R({e: draw(K) for e in support}) for _ in range(factors))


def sparse(K, degree, terms, variables=2, factors=2):
    """Random factors of so many terms, with exponents below ``degree``."""
    R = ring(K, [f"x{k}" for k in range(variables)])
    rng = random.Random(int(ZZ.random_element(2**60)))
    return prod(
        R({tuple(rng.randrange(degree) for _ in R.gens()): draw(K) or 1 for _ in range(terms)})
        for _ in range(factors)
    )


def vandermonde(K, n):
    R = ring(K, [f"x{k}" for k in range(n)])
    return prod(R.gen(i) - R.gen(j) for i in range(n) for j in range(i))


def toeplitz(K, n):
    """The determinant of the symmetric Toeplitz matrix: two factors."""
    R = ring(QQ, [f"x{k}" for k in range(n)])
    return ring(K, R.variable_names())(matrix(n, n, lambda i, j: R.gen(abs(i - j))).det())


def parameters(K, names):
    return PolynomialRing(K, names).fraction_field()
