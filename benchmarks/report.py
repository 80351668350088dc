"""Write the manual's benchmark tables and plot."""

from pathlib import Path
from statistics import geometric_mean

from matplotlib.figure import Figure
from tasks import FACTORING, TASKS

OUTPUT = Path(__file__).resolve().parents[1] / "doc" / "measured"
PEERS = ("Singular", "FLINT")
AGAINST_SAGE = [*FACTORING, "gcd", "gcds"]


def rounded(number):
    return f"{float(f'{number:.2g}'):g}"


def cell(entry):
    if "absent" in entry:
        return entry["absent"]
    return f"over {entry['seconds']}" if entry.get("stopped") else rounded(entry["seconds"])


def table(header, rows):
    lines = [".. csv-table::", "   :header-rows: 1", "   :delim: |", ""]
    return "\n".join(lines + ["   " + "|".join(map(str, row)) for row in [header, *rows]]) + "\n"


def systems_of(row):
    return [name for name, entry in row.items() if isinstance(entry, dict)]


def ratio(row, peers):
    """Return the fastest peer's time over ours, and whether that peer was stopped."""
    entries = [row[name] for name in peers if "seconds" in row[name]]
    if not entries:
        return None, False
    best = min(entries, key=lambda entry: entry["seconds"])
    return best["seconds"] / row["ours"]["seconds"], "stopped" in best


def ratio_cell(row, peers):
    value, is_stopped = ratio(row, peers)
    return "" if value is None else f"**{'over ' * is_stopped}{rounded(value)}**"


def sage_or_flint(row):
    """Return the peer that a user of Sage has: FLINT stands in where Sage refuses."""
    return ["Singular" if "seconds" in row["Singular"] else "FLINT"]


def summary(name, row):
    times = ", ".join(f"{system} {cell(row[system])}" for system in systems_of(row))
    return f"{name}: {times}; ratio {ratio_cell(row, systems_of(row)[1:]).strip('*')}"


def large_table(rows):
    body = [
        [
            row["field"],
            f"{row['family']} {row['n']}",
            f"{row['terms']:,}",
            *(cell(row[name]) for name in ("ours", *PEERS)),
            ratio_cell(row, PEERS),
            row["aim"] or "",
            f"{row['ours']['conversion']:.0%}",
        ]
        for row in rows
    ]
    header = ["Field", "Family, n", "Terms", "Ours", *PEERS, "Ratio", "Aim", "Conversion"]
    return table(header, body)


def group_table(rows, against_sage):
    peers = systems_of(rows[0])[1:]
    body = [
        [
            f"``{row['name']}``",
            f"{row['terms']:,}",
            *(cell(row[name]) for name in ("ours", *peers)),
            ratio_cell(row, peers),
            *([ratio_cell(row, sage_or_flint(row))] if against_sage else []),
        ]
        for row in rows
    ]
    return table(["Input", "Terms", "Ours", *peers, "Ratio", *["To Sage"] * against_sage], body)


def curves_summary(rows):
    mean = geometric_mean(ratio(row, PEERS)[0] for row in rows)
    won = sum(ratio(row, sage_or_flint(row))[0] >= 1 for row in rows)
    return (
        f"The geometric mean of *Ratio* is {rounded(mean)}. We are faster than Sage's "
        f"``factor()`` on {won} rows of {len(rows)}.\n"
    )


def bound_summary(rows, times):
    """Compare with a bound of so many times Sage's time, plus 20 ms."""
    rows = [row for row in rows if not row["Singular"].get("stopped")]
    mean = geometric_mean(ratio(row, ["Singular"])[0] for row in rows)
    within = sum(r["ours"]["seconds"] <= times * r["Singular"]["seconds"] + 0.02 for r in rows)
    return (
        f"Of the {len(rows)} rows that Sage finishes, {within} are within {times} times its time "
        f"plus 20 ms. The geometric mean of *To Sage* on them is {rounded(mean)}.\n"
    )


def overview(results):
    """Draw every row's ratio to its faster peer."""
    groups = {"large": [row for row in results["large"] if row["table"]]}
    groups |= {g: results[g] for g in [*FACTORING, *TASKS] if g not in ("facto", "degenerate")}
    figure = Figure(figsize=(7.2, 6), layout="tight")
    axes = figure.add_subplot(xscale="log", xlabel="the faster peer's time over ours")
    for line, rows in enumerate(groups.values()):
        for k, row in enumerate(rows):
            value, is_stopped = ratio(row, systems_of(row)[1:])
            if value is not None:
                colour = "tab:blue" if value >= 1 else "tab:red"
                height = line + (k % 5 - 2) / 9
                axes.plot(value, height, ">" if is_stopped else "o", color=colour, markersize=4)
    axes.axvline(1, color="black", linewidth=1)
    axes.set_yticks(range(len(groups)), list(groups))
    axes.set_ylim(len(groups) - 0.5, -0.5)
    axes.set_title("we lose", loc="left", color="tab:red")
    axes.set_title("we win", loc="right", color="tab:blue")
    axes.grid(alpha=0.3)
    figure.savefig(OUTPUT / "overview.png", dpi=110)


def overtaking(series, peer):
    """Return the first row from which we are always faster."""
    compared = [row for row in series if peer in row]
    lost = [k for k, row in enumerate(compared) if row[peer]["seconds"] <= row["ours"]["seconds"]]
    won = compared[max(lost, default=-1) + 1 :]
    if not won:
        return f"not up to n = {compared[-1]['n']}"
    return f"n = {won[0]['n']} ({won[0]['terms']:,} terms)"


def growth(wedges):
    ours = {row["n"]: row["ours"] for row in wedges}
    last = wedges[-1]
    return (
        f"From n = 128 to n = 512 the area of ``wedge`` grows 16 times, and our time "
        f"{ours[512]['seconds'] / ours[128]['seconds']:.1f} times. At n = {last['n']}, with "
        f"{last['terms']:,} terms, we take {last['ours']['seconds']:.1f} s, and the process "
        f"peaks at {last['ours']['megabytes'] / 1024:.1f} GB, Sage and the input included.\n"
    )


def plot(wedges):
    figure = Figure(figsize=(6.4, 4.2), layout="tight")
    axes = figure.add_subplot(xscale="log", yscale="log", xlabel="area V", ylabel="seconds")
    for name, marker in zip(("ours", *PEERS), "os^"):
        done = [row for row in wedges if name in row and not row[name].get("stopped")]
        areas, seconds = zip(*((row["area"], row[name]["seconds"]) for row in done))
        axes.plot(areas, seconds, marker=marker, label="convex_factor" if name == "ours" else name)
    last = wedges[-1]
    areas = [last["area"] / 10**4, last["area"]]
    linear = [area * last["ours"]["seconds"] / last["area"] / 2 for area in areas]
    axes.plot(areas, linear, ":", color="grey", label="slope 1")
    axes.set_title("wedge over GF(65537)")
    axes.grid(alpha=0.3)
    axes.legend()
    figure.savefig(OUTPUT / "growth.png", dpi=110)


def redraw(results):
    rows, products = results["large"], results["products"]
    series = {
        family: sorted(
            (r for r in rows if r["series"] and r["family"] == family), key=lambda r: r["n"]
        )
        for family in ("wedge", "total degree")
    }
    systems = list(next(iter(products.values())))
    pieces = {
        "machine": f"Measured on {results['machine']}, with seed {results['seed']}.\n",
        "curves_summary": curves_summary(results["curves"]),
        "breadth_summary": bound_summary(results["breadth"], 2),
        "gcds_summary": bound_summary(results["gcds"], 3),
        "large": large_table([row for row in rows if row["table"]]),
        "growth": growth(series["wedge"]),
        "overtaking": table(
            ["Family over GF(65537)", *(f"Faster than {peer} from" for peer in PEERS)],
            [[name, *(overtaking(each, peer) for peer in PEERS)] for name, each in series.items()],
        ),
        "products": table(
            ["Modulus", *systems],
            [[p, *(rounded(1000 * times[s]) for s in systems)] for p, times in products.items()],
        ),
    }
    for group in [*FACTORING, *TASKS]:
        pieces[group.replace(" ", "_")] = group_table(results[group], group in AGAINST_SAGE)
    OUTPUT.mkdir(parents=True, exist_ok=True)
    for name, text in pieces.items():
        (OUTPUT / f"{name}.inc").write_text(text)
    plot(series["wedge"])
    overview(results)
