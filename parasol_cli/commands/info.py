"""parasol info"""

import json
import math
from typing import Annotated

from ..api.loading import load
from ..api.options.declaring import flag
from ..api.options.shared import State
from ..cli.printing.output import write_lines
from ..errors import ParasolError
from ..files.chunks import STDIN, display_name
from ..quantities import share_rounded_up
from ..state.checkpoint import version_for
from ..state.plain_summary import PlainSummary, state_of
from ..state.settings import MEANING
from ..state.windows.packing import unpacked
from ..state.windows.windows import Windows
from ..text import visible


def info(
    state: State = STDIN,
    as_json: Annotated[bool, flag("--json", help="Print one JSON object.")] = False,
) -> None:
    """Describe a checkpoint, and check that it is intact.

    delta is the largest error of any count. Answers are complete from lowest_safe_sigma up.

    \b
    Examples:
      parasol info state.mp
      parasol info state.mp --json | jq .delta
    """
    summary = load(state)
    settings = summary.settings
    facts: dict[str, object] = {
        "transactions": summary.n,
        "entries": len(summary),
        "items": len(summary.entries.names()),
        "delta": summary.delta,
        "lowest_safe_sigma": float(share_rounded_up(summary.delta, summary.n)),
        "k": None if summary.k == math.inf else summary.k,
        "eps": float(summary.eps),
        "compressed": summary.compressed,
        "positions": len(summary.positions),
        "format_version": version_for(state_of(summary)),
        "input": vars(settings),
    }
    if summary.windows:
        facts |= _checked_windows(summary, summary.windows, display_name(state))
    if as_json:
        write_lines([json.dumps(facts).encode()])
        return
    options = [settings.describe(name) for name in MEANING if getattr(settings, name)]
    facts |= {"k": summary.k, "compressed": "yes" if summary.compressed else "no"}
    facts["input"] = " ".join(options)
    facts = {name: "-" if value is None else value for name, value in facts.items()}
    write_lines(visible(f"{name:<18} {value}").encode() for name, value in facts.items())


def _checked_windows(summary: PlainSummary, windows: Windows, name: str) -> dict[str, object]:
    try:
        for stored in windows.packed_parts():
            unpacked(stored, summary.k, summary.eps)
    except ParasolError as error:
        raise ParasolError(f"{name}: {error}") from error
    kept = windows.kept
    return {
        "window": windows.length(windows.size),
        "keep": windows.keep,
        "windows": len(kept),
        "first": windows.name_of(kept[0].first) if kept else None,
        "last": windows.name_of(kept[-1].last) if kept else None,
        "expired": windows.expired,
    }
