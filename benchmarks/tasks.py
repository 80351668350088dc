"""The benchmarks beyond factoring: branches, absolute factors, gcds and square-free parts."""

from itertools import product
from operator import mul

import breadth
import workloads
from sage.all import (
    GF,
    QQ,
    ZZ,
    FunctionField,
    NumberField,
    PolynomialRing,
    QQbar,
    polygen,
    prod,
    seed,
)
from sage.libs.singular.function import lib, singular_function
from systems import by_flint, degrees, in_flint, sage_refuses, size
from timing import timed
from workloads import dense, ring

from sage_convexfact import (
    ConvexPolynomial,
    ConvexPolynomialRing,
    LambdaAdicFactorizer,
    absolute_factorization,
    convex_factor,
    convex_gcd,
    squarefree_decomposition,
)

# ---- The inputs


def nested(K, depth):
    """A branch with so many characteristic exponents: its degree is 2^depth."""
    x, y = ring(K).gens()
    f1 = y**2 - x**3
    f2 = f1**2 - x**5 * y
    f3 = f2**2 - x**10 * f1
    return [f1, f2, f3, f3**2 - x**19 * y * f2][depth - 1]


def tangent(K, depth):
    """Two such branches that touch closely, and a simpler one."""
    f = nested(K, depth)
    return f * (f + ring(K).gen() ** (10 * 2 ** (depth - 2))) * nested(K, depth - 1)


def disturbed(K):
    """A degenerate curve whose branches are no polynomials."""
    x, y = ring(K).gens()
    return tangent(K, 2) * (1 + x + y) + x**30


def norm(K, field_degree, degree):
    """The norm of a dense polynomial over an extension."""
    triangle = [e for e in product(range(degree + 1), repeat=2) if sum(e) <= degree]
    if K is QQ:
        x, y, w = ring(QQ, "x,y,w").gens()
        L = NumberField(polygen(QQ) ** field_degree - polygen(QQ) - 1, "w")
        drawn = [[ZZ.random_element(-3, 4) for _ in range(field_degree)] for _ in triangle]
        g = sum(QQ["w"](c)(w) * x**a * y**b for c, (a, b) in zip(drawn, triangle))
        return workloads.plane(QQ, g.resultant(L.polynomial()(w), w))
    L = GF(K.order() ** field_degree, "w")
    g = ring(L)({e: L.random_element() for e in triangle})
    frobenius = [L.frobenius_endomorphism(k) for k in range(field_degree)]
    return ring(K)({e: K(c) for e, c in prod(map(g.map_coefficients, frobenius)).dict().items()})


def closed(F):
    """The same polynomial, over the algebraic closure."""
    K = F.base_ring()
    return F.change_ring(QQbar if K is QQ else K.algebraic_closure())


def sharing(family, *arguments):
    """Two products that have one factor in common."""
    f, g, h = (family(*arguments, factors=1) for _ in "fgh")
    return f * g, f * h


def coprime(family, *arguments):
    return family(*arguments), family(*arguments)


def squared(family, *arguments):
    return family(*arguments, factors=1) ** 2 * family(*arguments, factors=1)


def build(row, random_seed):
    with seed(random_seed):
        built = eval(row, {**vars(workloads), **vars(breadth), **globals()})
    return built if isinstance(built, tuple) else (built,)


# ---- The systems


def _in_singular(library, name, F, *arguments, limit):
    if sage_refuses(F):
        return {"absent": "refuses"}
    lib(library)
    function = singular_function(name)
    return {"seconds": timed(lambda: function(F, *arguments), limit)[0]}


def our_branches(F, prec, limit):
    seconds, found = timed(lambda: LambdaAdicFactorizer(F).branches(prec), limit)
    invariants = [[int(b.ramification_index()), int(b.residue_degree())] for b in found]
    return {"seconds": seconds, "answer": sorted(invariants)}


def mac_lane(F, prec, limit):
    """It parts the branches, and lifts none."""
    K = FunctionField(F.base_ring(), "x")
    v, G = K.valuation(K.gen()), F(K.gen(), K["y"].gen()).monic()
    options = {"assume_squarefree": True, "require_final_EF": True}
    seconds, found = timed(lambda: v.mac_lane_approximants(G, **options), limit, repeats=1)
    return {"seconds": seconds, "answer": sorted([int(w.E()), int(w.F())] for w in found)}


def hamburger_noether(F, prec, limit):
    """It parts the branches through the origin, and lifts none."""
    return _in_singular("hnoether.lib", "hnexpansion", F, limit=limit)


def our_absolute(F, limit):
    return {"seconds": timed(lambda: absolute_factorization(F), limit)[0]}


def abs_factorize(F, limit):
    if F.base_ring() is not QQ:
        return {"absent": "refuses"}
    return _in_singular("absfact.lib", "absFactorize", F, limit=limit)


def our_closure(F, limit):
    return {"seconds": timed(lambda: convex_factor(F), limit, repeats=1)[0]}


def sage_closure(F, limit):
    if F.base_ring() is not QQbar:
        return {"absent": "refuses"}
    return {"seconds": timed(F.factor, limit, repeats=1)[0]}


def _gcd(action, limit):
    seconds, D = timed(action, limit)
    return {"seconds": seconds, "answer": [*degrees(D), size(D)]}


def singular_gcd(F, G, limit):
    return {"absent": "refuses"} if sage_refuses(F) else _gcd(lambda: F.gcd(G), limit)


def our_gcd(F, G, limit):
    return _gcd(lambda: convex_gcd(F, G), limit)


def flint_gcd(F, G, limit):
    if F.parent().ngens() == 1:  # Sage's own gcd is FLINT's there
        return {"absent": "as Sage"}
    A, C = in_flint(F), in_flint(G)
    return _gcd(lambda: A.gcd(C), limit)


def our_squarefree(F, limit):
    return {"seconds": timed(lambda: squarefree_decomposition(F), limit)[0]}


def singular_squarefree(F, limit):
    return _in_singular("general.lib", "sqrfree", F, limit=limit)


def flint_squarefree(F, limit):
    """Its parts are not joined by multiplicity, so they are not compared."""
    return {"seconds": by_flint("factor_squarefree")(F, limit)["seconds"]}


def whole_factorization(F, limit):
    return {"seconds": timed(lambda: convex_factor(F), limit)[0]}


def analytic_factors(F, limit):
    """Only the first step of a factorization from degenerate edges: the paper's Remark 1."""
    polygon = ConvexPolynomial(F)
    slope = polygon.average_slope()
    sigma = polygon.lambda_degree(slope) - polygon.lambda_valuation(slope)
    return {"seconds": timed(lambda: LambdaAdicFactorizer(F).facto(slope, sigma), limit)[0]}


def our_facto(F, sigma, limit):
    return {"seconds": timed(lambda: LambdaAdicFactorizer(F).facto(0, sigma), limit)[0]}


def largest(F):
    """The factor with the most terms."""
    return max((f for f, _ in convex_factor(F)), key=size)


def hermitian(q):
    x, y = ring(GF(q**2, "a")).gens()
    return y**q + y - x ** (q + 1)


def wild(p):
    x, y = ring(GF(p)).gens()
    return (y**p - y) * (x**2 + 2) ** 3 - x


def _genus(action, limit, **options):
    seconds, genus = timed(action, limit, **options)
    return {"seconds": seconds, "answer": int(genus)}


def singular_genus(F, limit):
    """It works over prime fields only. It can be wrong in small characteristic."""
    if sage_refuses(F) or not F.base_ring().is_prime_field():
        return {"absent": "refuses"}
    return {"seconds": _genus(lambda: F.parent().ideal(F).genus(), limit, repeats=1)["seconds"]}


def function_field_genus(F, limit):
    K = FunctionField(F.base_ring(), "x")
    G = F(K.gen(), K["y"].gen()).monic()
    return _genus(lambda: K.extension(G).genus(), limit, repeats=1)


def in_our_ring(action):
    def system(F, G, limit):
        R = ConvexPolynomialRing(F.parent())
        return _outlined(action, R(F), R(G), limit)

    return system


def in_generic_ring(F, G, limit):
    R = PolynomialRing(F.base_ring(), F.parent().variable_names(), implementation="generic")
    return _outlined(mul, R(F), R(G), limit)


def _outlined(action, F, G, limit):
    seconds, answer = timed(lambda: action(F, G), limit)
    return {"seconds": seconds, "answer": [*degrees(answer), size(answer)]}


def in_y(F, G):
    return F.resultant(G, F.parent().gen(1))


def singular_resultant(F, G, limit):
    return {"absent": "refuses"} if sage_refuses(F) else _outlined(in_y, F, G, limit)


def flint_resultant(F, G, limit):
    name = F.parent().variable_names()[1]
    return _outlined(lambda A, C: A.resultant(C, name), in_flint(F), in_flint(G), limit)


def two(K, degree, box=False):
    return tuple(dense(K, degree, factors=1, box=box) for _ in "fg")


def unit_roots(K, degree):
    """y^degree - 1 - x: with the roots of unity in the field, it has so many analytic factors."""
    x, y = ring(K).gens()
    return y**degree - 1 - x


def square_edges(K, n):
    """Two dense factors, in a triangle whose every edge is an n-th power."""
    x, y = ring(K).gens()
    return prod((1 + x + y) ** n + x * y * dense(K, n - 3, factors=1)(x, y) for _ in "fg")


GCD_SYSTEMS = {"ours": our_gcd, "Singular": singular_gcd, "FLINT": flint_gcd}

#: For each group of polynomials to factor, its rows.
FACTORING = workloads.ROWS | {
    "breadth": breadth.ROWS["breadth"],
    "small": ["dense(P,2)", "dense(QQ,2)", "dense(P,2,3)"],
}

#: For each other table, the systems and the rows.
TASKS = {
    "branches": (
        {"ours": our_branches, "MacLane": mac_lane, "Hamburger-Noether": hamburger_noether},
        "nested(QQ,3),10 nested(QQ,4),10 tangent(QQ,3),10 tangent(QQ,4),10 tangent(GF(2),4),10 "
        "tangent(P,4),10 disturbed(QQ),100 disturbed(P),2000 disturbed(P),20000",
    ),
    "facto": (
        {"ours": our_facto},
        "unit_roots(P,2),2000 unit_roots(P,2),20000 unit_roots(P,2),200000 unit_roots(P,8),500 "
        "unit_roots(P,64),500 unit_roots(P,512),500",
    ),
    "degenerate": (
        {"ours": whole_factorization, "facto alone": analytic_factors},
        "square_edges(P,10) square_edges(P,40) square_edges(QQ,10) tate(P,36) hecke(P,3) "
        "square_roots(P,5) apn(GF(2),57)",
    ),
    "absolute": (
        {"ours": our_absolute, "absFactorize": abs_factorize},
        "norm(GF(2),6,6) norm(GF(101),4,10) norm(GF(2**61-1),2,7) apn(GF(2),241) norm(QQ,2,3) "
        "norm(QQ,8,3) norm(QQ,3,10) dense(QQ,20) chebyshev(QQ,20)",
    ),
    "closures": (
        {"ours": our_closure, "Sage": sage_closure},
        "closed(norm(GF(101),4,5)) closed(norm(GF(5),3,3)) closed(norm(QQ,8,3))",
    ),
    "gcd": (
        GCD_SYSTEMS,
        "sharing(dense,P,10) sharing(dense,P,100) sharing(dense,QQ,40) sharing(dense,GF(2),60) "
        "sharing(dense,B,30) sharing(dense,P,15,3) sharing(sparse,P,1000,10) "
        "sharing(sparse,P,11,30,5) coprime(dense,P,100) coprime(dense,QQ,40)",
    ),
    "gcds": (GCD_SYSTEMS, " ".join(breadth.ROWS["gcds"])),
    "ring products": (
        {"ours": in_our_ring(mul), "generic ring": in_generic_ring},
        "two(B,1) two(B,3) two(B,10) two(B,29,True) two(QQ,29,True)",
    ),
    "resultants": (
        {"ours": in_our_ring(in_y), "Singular": singular_resultant, "FLINT": flint_resultant},
        "two(P,5) two(P,20) two(P,40) two(GF(2),20) two(QQ,5) two(QQ,20) two(B,5) two(B,20)",
    ),
    "genus": (
        {
            "ours": lambda F, limit: _genus(ConvexPolynomial(F).genus, limit),
            "Singular": singular_genus,
            "function fields": function_field_genus,
        },
        "largest(tate(P,19)) largest(dynatomic(QQ,5)) modular(QQ,11) modular(P,23) hermitian(9) "
        "wild(5) dense(P,5,factors=1) dense(QQ,20,factors=1)",
    ),
    "squarefree": (
        {"ours": our_squarefree, "Singular": singular_squarefree, "FLINT": flint_squarefree},
        "squared(dense,P,10) squared(dense,P,60) squared(dense,QQ,30) squared(dense,GF(2),40) "
        "squared(dense,B,20) squared(dense,P,10,3) squared(sparse,P,1000,10) powers(QQ,30) "
        "dense(P,100) dense(QQ,40)",
    ),
}
