"""
Time the package beside its peers, and redraw the manual's tables and plot.

    python benchmarks/run.py                  everything, in about half an hour
    python benchmarks/run.py --only kite gcd  the rows whose group or name holds a word; prints only
    python benchmarks/run.py --redraw         the tables and the plot, from results.json
"""

import os

for variable in ("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "SAGE_NUM_THREADS"):
    os.environ[variable] = "1"

import argparse
import json
import platform
from dataclasses import asdict, replace
from pathlib import Path

import flint
import sage.all
import sage.version
import tasks
from problems import Problem, multiply
from products import MODULI, measure_product
from report import redraw, summary
from systems import SYSTEMS, size
from timing import compared, in_child

from sage_convexfact import ConvexPolynomial, multiplication_path

RESULTS = Path(__file__).with_name("results.json")
P = "GF(65537)"

#: Each row, and the least ratio to the faster peer that it aims for.
TABLE = {
    Problem(P, "wedge", 256): 10,
    Problem(P, "slopes", 128): 8,
    Problem(P, "strip", 256): 4,
    Problem(P, "kite", 256): 2,
    Problem(P, "dense", 256): 5,
    Problem(P, "many", 256): 2,
    Problem(P, "irreducible", 256): 1,
    Problem("GF(2)", "wedge", 128): 3,
    Problem("GF(2^8)", "wedge", 64): 30,
    Problem("GF(2^61-1)", "wedge", 128): 6,
    Problem("GF(2^255-19)", "wedge", 64): 15,
    Problem("QQ", "wedge", 64): 25,
    Problem("QQ", "slopes", 32): 20,
    Problem("QQ", "dense", 64): 10,
    Problem("QQ", "many", 128): 10,
    Problem("QQ, 200 bits", "wedge", 32): None,
    Problem("QQ(sqrt(-7))", "wedge", 24): None,
    Problem(P, "total degree", 10): None,
    Problem("GF(2)", "total degree", 10): None,
    Problem("QQ", "total degree", 10): None,
}
SERIES = [Problem(P, "wedge", n) for n in (2, 4, 6, 8, 12, 16, 32, 64, 128, 256, 512, 1024)]
SERIES += [Problem(P, "total degree", n) for n in (4, 10, 16, 24, 32, 48, 64, 128, 256)]
# Beyond this the peers only run into the time limit.
LARGEST_FOR_PEERS = 256
#: The seconds at which a peer is stopped.
LARGE_LIMIT, LIMIT = 60, 10

GROUPS = {group: (SYSTEMS, names) for group, names in tasks.FACTORING.items()}
GROUPS |= {task: (systems, rows.split()) for task, (systems, rows) in tasks.TASKS.items()}


def measure_planted(problem):
    planted = problem.planted()
    F = multiply(planted)
    systems = SYSTEMS if problem.n <= LARGEST_FOR_PEERS else {"ours": SYSTEMS["ours"]}
    row, answer = compared(systems, [F], LARGE_LIMIT)
    if len(answer) < len(planted):
        raise AssertionError(f"a planted factor is missing in {problem}")
    return {**asdict(problem), "terms": size(F), "area": float(ConvexPolynomial(F).volume()), **row}


def measure_row(systems, name, seed):
    arguments = tasks.build(name, seed)
    return {"name": name, "terms": size(arguments[0]), **compared(systems, arguments, LIMIT)[0]}


def updated(saved, fresh):
    """Return the saved results, with the rows that were measured again in their places."""
    if (saved["machine"], saved["seed"]) != (fresh["machine"], fresh["seed"]):
        raise SystemExit("The saved results are of another machine or seed: measure everything.")

    def key(row):
        return row.get("name") or (row["field"], row["family"], row["n"])

    for group in ("large", *GROUPS):
        again = {key(row): row for row in fresh.get(group, ())}
        saved[group] = [again.get(key(row), row) for row in saved.get(group, again.values())]
    saved["products"] |= fresh["products"]
    return saved


def machine():
    cpuinfo = Path("/proc/cpuinfo")
    lines = cpuinfo.read_text().splitlines() if cpuinfo.exists() else []
    models = [line.partition(":")[2].strip() for line in lines if line.startswith("model name")]
    return (
        f"{models[0] if models else platform.processor()} ({multiplication_path()} path), "
        f"Python {platform.python_version()}, Sage {sage.version.version}, "
        f"python-flint {flint.__version__}"
    )


def main():
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("--only", metavar="WORD", nargs="+")
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--update", action="store_true", help="save the rows of --only too")
    parser.add_argument("--redraw", action="store_true")
    options = parser.parse_args()
    if options.redraw:
        return redraw(json.loads(RESULTS.read_text()))

    def wanted(name):
        return not options.only or any(word in name for word in options.only)

    results = {"machine": machine(), "seed": options.seed, "products": {}, "large": []}
    for name in MODULI if wanted("products") else ():
        results["products"][name] = in_child(measure_product, name)
        print("product modulo", name, results["products"][name], flush=True)
    for problem in dict.fromkeys([*TABLE, *SERIES]):
        if wanted(f"large {problem.field} {problem.family} {problem.n}"):
            row = in_child(measure_planted, replace(problem, seed=options.seed))
            row.update(aim=TABLE.get(problem), table=problem in TABLE, series=problem in SERIES)
            results["large"].append(row)
            print(summary(f"{problem.field} {problem.family} {problem.n}", row), flush=True)
    for group, (systems, names) in GROUPS.items():
        for name in (name for name in names if wanted(f"{group} {name}")):
            row = in_child(measure_row, systems, name, options.seed)
            results.setdefault(group, []).append(row)
            print(summary(name, row), flush=True)
    if options.only and options.update:
        results = updated(json.loads(RESULTS.read_text()), results)
    if options.update or not options.only:
        RESULTS.write_text(json.dumps(results, indent=1) + "\n")
        redraw(results)


if __name__ == "__main__":
    main()
