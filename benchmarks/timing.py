"""Time an action in a process of its own, which may be stopped or may crash."""

import multiprocessing
import signal
from functools import partial
from statistics import median
from time import perf_counter

# Short runs are repeated, up to this many times or seconds, and the median is kept.
REPEATS, REPEAT_SECONDS = 15, 0.25
# A system that takes less than this gets so many turns.
QUICK_SECONDS, TURNS = 0.1, 2


class Stopped(Exception):
    """The process ran into its time limit."""


class Crashed(Exception):
    """The process died, or raised an error."""


def in_child(function, *arguments):
    """Return ``function(*arguments)`` from a forked process."""
    context = multiprocessing.get_context("fork")
    receiver, sender = context.Pipe(duplex=False)
    child = context.Process(target=lambda: sender.send(function(*arguments)))
    child.start()
    sender.close()
    try:
        return receiver.recv()
    except EOFError:
        child.join()
        kind = Stopped if child.exitcode == -signal.SIGALRM else Crashed
        raise kind(f"exit code {child.exitcode}") from None
    finally:
        child.join()


def timed(action, limit=60, repeats=REPEATS):
    """Return the median time of an action, and its last result."""
    for number in (signal.SIGALRM, signal.SIGABRT):  # else Sage catches them, and starts gdb
        signal.signal(number, signal.SIG_DFL)
    times = []
    while len(times) < repeats and sum(times) < REPEAT_SECONDS:
        result = None  # freeing the last answer is no part of finding the next
        signal.alarm(limit)
        start = perf_counter()
        result = action()
        times.append(perf_counter() - start)
        signal.alarm(0)
    return median(times), result


def compared(systems, arguments, limit):
    """
    Run each system on the same arguments, and see that those which give an answer agree.

    A system returns its ``seconds``, and an ``answer`` that does not depend on normalization.
    """
    row = {}
    # The machine has slow spells. So quick systems take turns, and each keeps its best turn.
    for name, system in [*systems.items()] * TURNS:
        if name in row and row[name].get("seconds", QUICK_SECONDS) >= QUICK_SECONDS:
            continue
        try:
            entry = in_child(partial(system, limit=limit), *arguments)
            row[name] = min(row.get(name, entry), entry, key=lambda each: each.get("seconds", 0))
        except (Stopped, Crashed) as error:
            if "our" in name:
                raise
            is_stopped = isinstance(error, Stopped)
            row[name] = {"seconds": limit, "stopped": True} if is_stopped else {"absent": "fails"}
    answers = [entry.pop("answer") for entry in row.values() if "answer" in entry]
    if any(answer != answers[0] for answer in answers):
        raise AssertionError(f"the systems disagree: {answers}")
    return row, answers[0] if answers else None
