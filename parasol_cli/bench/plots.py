"""The paper's figures, drawn from real runs. Importing this module imports matplotlib."""

import time
from collections import defaultdict
from collections.abc import Sequence
from fractions import Fraction
from itertools import islice
from typing import Any

from matplotlib.figure import Figure
from matplotlib.ticker import PercentFormatter

from ..mining.batches import words_batch
from ..mining.block_miner import DEFAULT_BLOCK, BlockMiner, Method
from ..state.plain_summary import PlainSummary
from .generators import BURST, generate
from .trials import Measurement

_PANELS: Any = [["error"] * 2 + ["time"] * 2 + ["length"] * 2, ["entries"] * 3 + ["share"] * 3]
_LENGTHS = (100, 250, 500, 1000, 2500, 5000)
_LENGTH_LINES, _LENGTH_K = 500, 12_000
_BURST_LINES, _BURST_BLOCK, _BURST_K, _BURST_EPS = 100_000, 1000, 10_000, Fraction(15, 1000)


def draw(measurements: Sequence[Measurement], title: str) -> Figure:
    figure = Figure(figsize=(13, 7.5), layout="constrained")
    axes = figure.subplot_mosaic(_PANELS)
    _against_k(axes["error"], measurements, "delta_share", f"Error against k\n{title}", "Δ/n")
    axes["error"].yaxis.set_major_formatter(PercentFormatter(1))
    _against_k(axes["time"], measurements, "seconds", f"Time against k\n{title}", "seconds")
    _against_length(axes["length"])
    _over_burst(axes["entries"], axes["share"])
    for one in axes.values():
        one.set_ylim(bottom=0)
        one.grid(alpha=0.3)
    return figure


def _against_k(
    axes: Any, measurements: Sequence[Measurement], field: str, title: str, label: str
) -> None:
    series = defaultdict(list)
    for one in measurements:
        if one.tool == "parasol" and one.status == "ok" and isinstance(one.k, int):
            # The default block grows with k, and is still one setting.
            is_default = one.block == max(DEFAULT_BLOCK, one.k)
            name = f"{one.engine} engine, eps {one.eps:g}" + (
                "" if is_default else f", block {one.block}"
            )
            series[name].append((one.k, getattr(one, field)))
    for name, points in series.items():
        axes.plot(*zip(*sorted(points), strict=True), marker="o", label=name)
    axes.set(xlabel="k", ylabel=label, xscale="log")
    axes.set_title(title, parse_math=False)
    if series:
        axes.legend()


def _against_length(axes: Any) -> None:
    costs = []
    for length in _LENGTHS:
        text = "\n".join(generate("long", _LENGTH_LINES, length)).encode()
        started = time.perf_counter()
        miner = BlockMiner(PlainSummary(), Method(_LENGTH_K))
        miner.feed(words_batch(text, positional=False))
        miner.summary()
        costs.append(1000 * (time.perf_counter() - started) / _LENGTH_LINES)
    axes.plot(_LENGTHS, costs, marker="o")
    axes.set(xlabel="items per transaction", ylabel="milliseconds per transaction")
    axes.set_title(f"Time against length\nsynthetic, k = {_LENGTH_K:,}")


def burst_series(eps: Fraction) -> list[tuple[int, int, float]]:
    """n, the number of entries and Δ/n after each block of the synthetic burst."""
    lines = generate("burst", _BURST_LINES)
    miner = BlockMiner(PlainSummary(), Method(_BURST_K, eps))
    series = []
    while block := "\n".join(islice(lines, _BURST_BLOCK)):
        miner.feed(words_batch(block.encode(), positional=False))
        summary = miner.summary()
        series.append((summary.n, len(summary), summary.delta / summary.n))
    return series


def _over_burst(entries_axes: Any, share_axes: Any) -> None:
    for name, eps in (("k and eps (PARASOL)", _BURST_EPS), ("k alone (baseline)", Fraction(0))):
        counts, entries, shares = zip(*burst_series(eps), strict=True)
        entries_axes.plot(counts, entries, label=name)
        share_axes.plot(counts, shares, label=name)
    share_axes.axhline(float(_BURST_EPS), color="black", linestyle=":", label="eps")
    share_axes.yaxis.set_major_formatter(PercentFormatter(1))
    for axes, label in ((entries_axes, "entries"), (share_axes, "Δ/n")):
        axes.axvspan(*(share * _BURST_LINES for share in BURST), color="0.9", label="the burst")
        axes.set(xlabel="transactions", ylabel=label)
        axes.set_title(f"{label[0].upper()}{label[1:]} over a burst\nsynthetic, k = {_BURST_K:,}")
        axes.legend()
