"""The pictures in docs/performance.md."""

from collections.abc import Mapping, Sequence

import matplotlib
from matplotlib.figure import Figure
from matplotlib.lines import Line2D

from bench.page import PAGE

Pair = tuple[int, int]

# Okabe and Ito's colours, which colour-blind readers can tell apart.
COLOURS = "#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9"
MARKERS = "osD^vx"
LINES = "solid", "dashed"


def batches(results: Mapping[Pair, Mapping[str, float]], names: Sequence[str]) -> None:
    """Time per lamination against the bound on the coordinates, for each n."""
    figure = Figure(figsize=(9, 3.8), layout="constrained")
    disks = sorted({punctures for punctures, _ in results})
    panels = figure.subplots(1, len(disks), sharey=True)
    for panel, punctures in zip(panels, disks, strict=True):
        bounds = [bound for n, bound in results if n == punctures]
        for name, colour, marker in zip(names, COLOURS, MARKERS, strict=True):
            if name in results[punctures, bounds[0]]:
                times = [results[punctures, bound][name] for bound in bounds]
                panel.loglog(bounds, times, color=colour, marker=marker, label=name)
        panel.set_xticks(bounds, [f"±{bound:,}" for bound in bounds])
        panel.set(title=f"n = {punctures}", xlabel="coordinates within")
    panels[0].set_ylabel("seconds per lamination")
    figure.legend(*panels[0].get_legend_handles_labels(), loc="outside right center", frameon=False)
    _save(figure, "performance-batches.svg")


def growth(
    series: Mapping[str, Sequence[Sequence[Pair]]], seconds: Mapping[str, Mapping[Pair, float]]
) -> None:
    """Time against digits and against punctures. A line is a list of (punctures, digits)."""
    figure = Figure(figsize=(9, 3.8), layout="constrained")
    panels = figure.subplots(1, len(series), sharey=True)
    styles = dict(zip(seconds, LINES, strict=True))
    for panel, (axis, lines) in zip(panels, series.items(), strict=True):
        for line, colour, marker in zip(lines, COLOURS, MARKERS, strict=False):
            punctures, digits = zip(*line, strict=True)
            by_digits = axis == "digits"
            label = f"n = {punctures[0]}" if by_digits else f"{digits[0]:,} digits"
            for kind, style in styles.items():
                times = [seconds[kind][size] for size in line]
                places = digits if by_digits else punctures
                panel.loglog(places, times, color=colour, marker=marker, ls=style, label=label)
                label = ""
        panel.set_xlabel(axis)
        panel.legend(loc="lower center", bbox_to_anchor=(0.5, 1), ncols=3, frameon=False)
    panels[0].set_ylabel("seconds to count")
    keys = [Line2D([], [], color="black", ls=style, label=kind) for kind, style in styles.items()]
    figure.legend(handles=keys, loc="outside lower center", ncols=2, frameon=False)
    _save(figure, "performance-growth.svg")


def _save(figure: Figure, name: str) -> None:
    for panel in figure.axes:
        panel.grid(color="0.9")
        panel.minorticks_off()
    # With no date and fixed ids, the file changes only when the figures do.
    with matplotlib.rc_context({"svg.hashsalt": name}):
        figure.savefig(PAGE.with_name(name), metadata={"Date": None})
