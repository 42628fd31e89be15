"""Measures each figure beside its baseline, and says whether its target was met."""
import argparse
import os
import platform
import re
import sys
from pathlib import Path

from daemon import ROOT

from . import calls, emulated, footprint, growth, requests, scan, screen
from .tools import Row, Unmeasurable, cpus

PAGE = ROOT / "docs/performance.md"
# By the table of the page that they go into.
TABLES = {
    "emulated": [emulated.emulated, emulated.stalls],
    "figures": [calls.calls, scan.cpu, scan.lateness, scan.evenness, scan.scrolling, scan.slow,
                requests.wire, requests.replies, footprint.wakeups, footprint.memory,
                footprint.scaling, screen.screen],
    "growth": [growth.growth],
}
FIGURES = {figure.__name__: figure for figures in TABLES.values() for figure in figures}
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


def measure(figures):
    for figure in figures:
        try:
            yield from figure()
        except Unmeasurable as reason:
            yield Row(figure.__name__, f"not measured: {reason}")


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
                        help=f"put the tables into {PAGE.relative_to(ROOT)}")
    options = parser.parse_args()
    if unknown := [name for name in options.figures if name not in FIGURES]:
        parser.error(f"there is no figure {unknown[0]}; choose from {', '.join(FIGURES)}")
    names = options.figures or FIGURES
    tables = {table: chosen for table, figures in TABLES.items()
              if (chosen := [figure for figure in figures if figure.__name__ in names])}
    for table, figures in tables.items():
        if options.write and figures != TABLES[table]:
            parser.error("--write needs all figures of a table: "
                         + " ".join(figure.__name__ for figure in TABLES[table]))

    progress, parts = sys.stderr if options.markdown else sys.stdout, {}
    for name, figures in tables.items():
        table, title = [HEADING], emulated.MACHINE if name == "emulated" else machine()
        print(title, plain(HEADING, WIDTHS), sep="\n\n", file=progress, flush=True)
        for row in measure(figures):
            table.append(cells(row))
            print(plain(table[-1], WIDTHS), file=progress, flush=True)
        parts[name] = f"{title}\n\n{markdown(table)}"
    if options.markdown:
        print(*parts.values(), sep="\n\n")
    if options.write:
        rewrite_page(parts)


main()
