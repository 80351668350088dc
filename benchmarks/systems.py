"""The systems under comparison. Each is timed in a process of its own, and its answer checked."""

import multiprocessing
import resource
import signal
from statistics import median
from time import perf_counter

import flint
from problems import multiply
from sage.all import QQ

from sage_convexfact import convex_factor, factorization_report

TIME_LIMIT = 60
# Short runs are repeated, up to this many times or seconds, and the median is kept.
REPEATS, REPEAT_SECONDS = 21, 3


def in_child(function, *arguments):
    """Return ``function(*arguments)`` from a forked process, or None if its alarm rang."""
    context = multiprocessing.get_context("fork")
    receiver, sender = context.Pipe(duplex=False)
    child = context.Process(target=lambda: sender.send(function(*arguments)))
    child.start()
    sender.close()
    try:
        return receiver.recv()
    except EOFError:
        child.join()
        if child.exitcode == -signal.SIGALRM:
            return None
        raise RuntimeError(f"a measurement failed, with exit code {child.exitcode}") from None
    finally:
        child.join()


def timed(action):
    """Return the median time of an action, and its last result."""
    signal.signal(signal.SIGALRM, signal.SIG_DFL)
    times = []
    while len(times) < REPEATS and sum(times) < REPEAT_SECONDS:
        result = None  # freeing the last answer is no part of finding the next
        signal.alarm(TIME_LIMIT)
        start = perf_counter()
        result = action()
        times.append(perf_counter() - start)
        signal.alarm(0)
    return median(times), result


def checked(F, factors):
    """Return the bidegrees and multiplicities of factors that multiply to ``F``."""
    product = multiply([factor for factor, power in factors for _ in range(power)])
    if product * F.lc() != F * product.lc():
        raise AssertionError("the factors do not multiply to the input")
    return sorted([*map(int, factor.degrees()), int(power)] for factor, power in factors)


def ours(F):
    seconds, answer = timed(lambda: convex_factor(F))
    megabytes = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss // 1024
    stages = factorization_report(F).seconds
    conversion = sum(time for name, time in stages.items() if name.startswith("conversion"))
    return {
        "seconds": seconds,
        "factors": checked(F, answer),
        "conversion": conversion / sum(stages.values()),
        "megabytes": megabytes,
    }


def singular(F):
    if F.base_ring().characteristic() > 2**29:
        return {"absent": "refuses"}
    seconds, answer = timed(F.factor)
    return {"seconds": seconds, "factors": checked(F, answer)}


def python_flint(F):
    K, names = F.base_ring(), ("x", "y")
    p = int(K.characteristic())
    if K is QQ:
        context = flint.fmpq_mpoly_ctx.get(names)
    elif p and K.is_prime_field():
        kind = flint.nmod_mpoly_ctx if p < 2**64 else flint.fmpz_mod_mpoly_ctx
        context = kind.get(names, modulus=p)
    else:
        return {"absent": "no binding"}
    flint.ctx.threads = 1
    G = context.from_dict({tuple(e): int(c) for e, c in F.dict().items()})

    def factor():
        try:
            return G.factor()[1]
        except OverflowError:  # for large p, python-flint fails while sorting its finished answer
            return None

    seconds, answer = timed(factor)
    if answer is None:
        return {"seconds": seconds}
    factors = [
        (F.parent()({tuple(map(int, e)): K(int(c)) for e, c in f.terms()}), k) for f, k in answer
    ]
    return {"seconds": seconds, "factors": checked(F, factors)}


SYSTEMS = {"ours": ours, "Singular": singular, "FLINT": python_flint}
