"""Write the manual's benchmark tables and plot."""

from pathlib import Path

from matplotlib.figure import Figure

OUTPUT = Path(__file__).resolve().parents[1] / "doc" / "measured"
PEERS = ("Singular", "FLINT")


def rounded(number):
    return f"{float(f'{number:.2g}'):g}"


def cell(entry):
    if "absent" in entry:
        return entry["absent"]
    return f"over {entry['seconds']}" if entry.get("stopped") else rounded(entry["seconds"])


def table(header, rows):
    lines = [".. csv-table::", "   :header-rows: 1", "   :delim: |", ""]
    return "\n".join(lines + ["   " + "|".join(map(str, row)) for row in [header, *rows]]) + "\n"


def factoring_table(rows):
    body = []
    for row in rows:
        best = min((row[p] for p in PEERS if "seconds" in row[p]), key=lambda e: e["seconds"])
        ratio = best["seconds"] / row["ours"]["seconds"]
        body.append(
            [
                row["field"],
                f"{row['family']} {row['n']}",
                f"{row['terms']:,}",
                *(cell(row[name]) for name in ("ours", *PEERS)),
                f"**{'over ' * bool(best.get('stopped'))}{rounded(ratio)}**",
                row["aim"] or "",
                f"{row['ours']['conversion']:.0%}",
            ]
        )
    return table(
        ["Field", "Family, n", "Terms", "Ours", *PEERS, "Ratio", "Aim", "Conversion"], body
    )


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
    rows, products = results["rows"], results["products"]
    series = {
        family: sorted(
            (r for r in rows if r["series"] and r["family"] == family), key=lambda r: r["n"]
        )
        for family in ("wedge", "total degree")
    }
    systems = list(next(iter(products.values())))
    pieces = {
        "machine": f"Measured on {results['machine']}, with seed {results['seed']}.\n",
        "factoring": factoring_table([row for row in rows if row["table"]]),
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
    OUTPUT.mkdir(parents=True, exist_ok=True)
    for name, text in pieces.items():
        (OUTPUT / f"{name}.inc").write_text(text)
    plot(series["wedge"])
