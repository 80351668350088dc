"""
Hunt for input on which we are far behind Sage.

    python benchmarks/cliffs.py --count 2000 --seed 0    draw the inputs 0 to 1,999
    python benchmarks/cliffs.py --count 1 --seed 517     one of them again

Each input is timed beside Sage's factor() or gcd(), or FLINT's where Sage refuses the prime, and
the answers are compared. The bound is that 99% are within three times Sage's time plus 20 ms,
and none is over ten times plus 0.1 s.
"""

import os

for variable in ("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "SAGE_NUM_THREADS"):
    os.environ[variable] = "1"

import argparse
import signal
from contextlib import suppress
from functools import reduce
from math import inf
from statistics import geometric_mean, quantiles
from time import perf_counter

from random_input import FIELDS, drawn
from sage.all import gcd, prod
from systems import in_flint
from timing import Crashed, Stopped, in_child

from sage_convexfact import ConvexPolynomialRing, convex_factor, convex_gcd

OUR_LIMIT = 20
# Sage is stopped once it has taken this long, and longer than we did.
SAGE_LIMIT = 0.2


def best_of_two(action, limit):
    """The first run in a new process also pays for its pages, and for tables of the field."""
    for number in (signal.SIGALRM, signal.SIGABRT):
        signal.signal(number, signal.SIG_DFL)
    times = []
    while len(times) < 2 and sum(times) < 1:
        signal.setitimer(signal.ITIMER_REAL, limit)
        start = perf_counter()
        result = action()
        times.append(perf_counter() - start)
        signal.setitimer(signal.ITIMER_REAL, 0)
    return min(times), result


def outline(answer):
    """Return what does not depend on normalization."""
    factors = [(answer, 1)] if hasattr(answer, "monomials") else answer
    factors = [(f, k) for f, k in factors if hasattr(f, "monomials") and f.degree()]
    return sorted((int(f.degree()), len(f.monomials()), int(k)) for f, k in factors)


def ours(arguments):
    function, given = (convex_gcd, arguments) if arguments[1:] else (convex_factor, arguments[0])
    seconds, answer = best_of_two(lambda: function(given), OUR_LIMIT)
    if function is convex_factor:
        R = given.parent()  # at a point, as Sage's products of the factors can be huge
        point = [R.base_ring().gen() + k for k in range(2, R.ngens() + 2)]
        value = prod(R(f)(*point) ** k for f, k in [(answer.unit(), 1), *answer])
        assert value == given(*point)
    return seconds, outline(answer)


def sages(arguments, limit):
    F, *others = arguments
    if isinstance(F.parent(), ConvexPolynomialRing):  # Sage refuses, and FLINT stands in
        return flints(list(map(in_flint, arguments)), limit)
    seconds, answer = best_of_two(lambda: gcd(arguments) if others else F.factor(), limit)
    return seconds, outline(answer)


def flints(polynomials, limit):
    def answer():
        if polynomials[1:]:
            return [(reduce(lambda F, G: F.gcd(G), polynomials), 1)]
        with suppress(OverflowError):  # it fails as it sorts its finished factors
            return polynomials[0].factor()[1]

    seconds, found = best_of_two(answer, limit)
    shapes = ((int(f.total_degree()), len(f), int(k)) for f, k in found or ())
    return seconds, found and sorted(shape for shape in shapes if shape[0])


def measure(seed):
    """Return the description, both times, and a verdict on the answer."""
    description, arguments = drawn(seed)
    try:
        mine, answer = in_child(ours, arguments)
    except Stopped:
        mine, answer = OUR_LIMIT, None
    except Crashed:
        return description, inf, inf, "FAILS"
    limit = SAGE_LIMIT + mine
    try:
        theirs, expected = in_child(sages, arguments, limit)
    except Stopped:
        return description, mine, limit, "Sage was stopped"
    except Crashed:
        return description, mine, inf, "Sage fails"
    if answer is None:
        return description, mine, theirs, "we were stopped"
    if expected is None:
        return description, mine, theirs, "only timed"
    return description, mine, theirs, "agrees" if answer == expected else "DIFFERS"


def warm_up():
    """Load what either side loads on first use, so that no child does."""
    for K in FIELDS.values():
        for x, y, z in [K["x,y,z"].gens(), (K["x"].gen(),) * 3]:
            F = (x * y + z + 1) * (x + y**2 + z**3 + x * z)
            convex_factor(F), convex_gcd(F, F * (x + 1))
            with suppress(NotImplementedError):
                F.factor(), F.gcd(F * (x + 1))


def main():
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("--count", type=int, default=2000)
    parser.add_argument("--seed", type=int, default=0)
    options = parser.parse_args()
    warm_up()
    rows = []
    for seed in range(options.seed, options.seed + options.count):
        description, mine, theirs, verdict = in_child(measure, seed)
        line = f"seed {seed}: {1000 * mine:.0f} ms, Sage {1000 * theirs:.1f}; {description}"
        rows.append((mine, theirs, verdict, line))
        if mine > 3 * theirs + 0.02 or verdict.isupper():
            print(f"{verdict}; {line}", flush=True)
    slow = sum(mine > 3 * theirs + 0.02 for mine, theirs, *_ in rows)
    cliffs = sum(mine > 10 * theirs + 0.1 for mine, theirs, *_ in rows)
    print("\nThe worst, by our time over Sage's plus 7 ms:")
    timed = [row for row in rows if row[1] < inf]
    for mine, theirs, _, line in sorted(timed, key=lambda r: -r[0] / (r[1] + 0.007))[:10]:
        print(f"{mine / (theirs + 0.007):6.1f}  {line}")
    ratios = [theirs / mine for mine, theirs, *_ in timed]
    print(f"\nSage's time over ours: geometric mean {geometric_mean(ratios):.2f}")
    if len(ratios) > 1:
        print("deciles:", *(f"{ratio:.2g}" for ratio in quantiles(ratios, n=10)))
    for verdict in sorted({row[2] for row in rows}):
        print(f"{sum(row[2] == verdict for row in rows):6} {verdict}")
    print(f"{slow:6} over three times plus 20 ms\n{cliffs:6} over ten times plus 0.1 s")
    raise SystemExit(bool(cliffs or 100 * slow > len(rows) or any(r[2].isupper() for r in rows)))


if __name__ == "__main__":
    main()
