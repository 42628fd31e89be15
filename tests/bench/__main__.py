"""Measures each figure beside its baseline, and says whether its target was met."""
import argparse
import os
import platform
import re
import sys
from pathlib import Path

from daemon import ROOT

from . import calls, footprint, requests, scan
from .tools import Row, Unmeasurable, cpus

PAGE = ROOT / "docs/performance.md"
FIGURES = {figure.__name__: figure for figure in [
    calls.calls, scan.cpu, scan.lateness, scan.evenness, scan.scrolling, scan.slow, requests.wire,
    requests.replies, footprint.wakeups, footprint.memory, footprint.scaling]}
HEADING = ["Figure", "Measured", "Baseline", "Target", "Result"]
WIDTHS = [56, 36, 32, 10, 0]


def machine():
    model = re.search(r"^(?:model name|Model)\s*: (.*)", Path("/proc/cpuinfo").read_text(), re.M)
    kernel = platform.release().partition("-")[0]
    return (f"{len(cpus())} x {model[1] if model else 'CPU'}, {platform.machine()}, Linux {kernel};"
            f" real-time priority {scan.priority()}; load {os.getloadavg()[0]:.1f} at the start.")


def cells(row):
    return [*row[:4], {True: "met", False: "MISSED", None: ""}[row.met]]


def plain(row, widths):
    return "  ".join(cell.ljust(width) for cell, width in zip(row, widths)).rstrip()


def markdown(table):
    rows = [table[0], ["---"] * len(table[0]), *table[1:]]
    return "\n".join(f"| {' | '.join(row)} |" for row in rows)


def measure(names):
    for name in names:
        try:
            yield from FIGURES[name]()
        except Unmeasurable as reason:
            yield Row(name, f"not measured: {reason}")


def rewrite_page(parts):
    text = PAGE.read_text()
    for name, part in parts.items():
        before, begin, rest = text.partition(f"<!-- {name} -->\n")
        text = f"{before}{begin}{part}\n{rest[rest.index('<!-- end -->'):]}"
    PAGE.write_text(text)


def main():
    parser = argparse.ArgumentParser(prog="scripts/bench", description=__doc__)
    parser.add_argument("figures", nargs="*", metavar="FIGURE",
                        help=f"of {', '.join(FIGURES)}; by default all")
    parser.add_argument("--markdown", action="store_true", help="print the tables as Markdown")
    parser.add_argument("--write", action="store_true",
                        help=f"put the tables of a whole run into {PAGE.relative_to(ROOT)}")
    options = parser.parse_args()
    if unknown := [name for name in options.figures if name not in FIGURES]:
        parser.error(f"there is no figure {unknown[0]}; choose from {', '.join(FIGURES)}")
    if options.write and options.figures:
        parser.error("--write needs all figures, so name none")

    progress = sys.stderr if options.markdown else sys.stdout
    names, table, hardware = options.figures or FIGURES, [HEADING], machine()
    print(hardware, plain(HEADING, WIDTHS), sep="\n\n", file=progress, flush=True)
    for row in measure(names):
        table.append(cells(row))
        print(plain(table[-1], WIDTHS), file=progress, flush=True)
    parts = {"figures": f"{hardware}\n\n{markdown(table)}"}

    if "calls" in names and calls.counts.cache_info().currsize:
        estimates = calls.estimates()
        widths = [max(map(len, column)) for column in zip(*estimates)]
        print("\nShare of one core", *(plain(row, widths) for row in estimates), sep="\n",
              file=progress)
        parts["estimates"] = markdown(estimates)
    if options.markdown:
        print(*parts.values(), sep="\n\n")
    if options.write:
        rewrite_page(parts)


main()
