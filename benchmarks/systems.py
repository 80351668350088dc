"""The factorizers under comparison."""

import resource

import flint
from sage.all import QQ
from timing import timed

from sage_convexfact import convex_factor, factorization_report


def shapes(factors):
    """Return the degrees, the number of terms and the multiplicity of each factor."""
    return sorted([*degrees(f), size(f), int(power)] for f, power in factors)


def degrees(F):
    return list(map(int, F.degrees() if hasattr(F, "degrees") else [F.degree()]))


def size(F):
    return int(F.number_of_terms()) if hasattr(F, "number_of_terms") else len(F)


def sage_refuses(F):
    return F.base_ring().characteristic() > 2**29


def in_flint(F):
    """Return the polynomial in python-flint, if that has its field."""
    K, names = F.base_ring(), F.parent().variable_names()
    p = int(K.characteristic())
    if K is QQ:
        context = flint.fmpq_mpoly_ctx.get(names)
    elif p and K.is_finite() and K.is_prime_field():
        kind = flint.nmod_mpoly_ctx if p < 2**64 else flint.fmpz_mod_mpoly_ctx
        context = kind.get(names, modulus=p)
    else:
        return None
    flint.ctx.threads = 1
    F *= F.denominator() if K is QQ else 1
    return context.from_dict({tuple(e): int(c) for e, c in F.dict().items()})


def by_flint(method):
    """Return the system that calls a method of python-flint which gives a factorization."""

    def system(F, limit):
        if (G := in_flint(F)) is None:
            return {"absent": "no binding"}

        def factors():
            try:
                return getattr(G, method)()[1]
            except OverflowError:  # for large p, it fails while sorting its finished answer
                return None

        seconds, answer = timed(factors, limit)
        return {"seconds": seconds} | ({} if answer is None else {"answer": shapes(answer)})

    return system


def ours(F, limit):
    seconds, answer = timed(lambda: convex_factor(F), 10 * limit)
    megabytes = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss // 1024
    report = factorization_report(F)
    conversion = sum(t for name, t in report.seconds.items() if name.startswith("conversion"))
    return {
        "seconds": seconds,
        "answer": shapes(answer),
        "conversion": conversion / sum(report.seconds.values()),
        "megabytes": megabytes,
    }


def singular(F, limit):
    if sage_refuses(F):
        return {"absent": "refuses"}
    seconds, answer = timed(F.factor, limit)
    return {"seconds": seconds, "answer": shapes(answer)}


SYSTEMS = {"ours": ours, "Singular": singular, "FLINT": by_flint("factor")}
