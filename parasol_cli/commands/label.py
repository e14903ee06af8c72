"""parasol label"""

import os
from typing import Annotated

from ..api.labelling import labelled_text
from ..api.loading import Loader, name_of, named_paths
from ..api.options.declaring import argument
from ..api.options.patterns import LabelOptions
from ..api.options.period import Period
from ..api.options.shared import Files
from ..cli.messages import REPORTER
from ..cli.printing.output import write_lines
from ..errors import UsageError
from ..files.chunks import STDIN


def label(
    *,
    state: Annotated[str, argument("STATE", "A checkpoint.")],
    files: Files = None,
    options: LabelOptions,
    period: Period,
) -> None:
    """Print each line behind the id of its pattern.

    The lines are read as the checkpoint's own were, and printed unchanged after the id and a tab.
    A line that no pattern fits has - for its id. With --id or --unmatched, no id is printed.

    \b
    Examples:
      parasol label state.mp app.log | cut -f1 | sort | uniq -c
      parasol label state.mp auth.log --id e873d8b1 --format jsonl | jq -c .values
      tail -F app.log | parasol label known.mp --unmatched
    """
    paths = named_paths(files)
    if state == STDIN and STDIN in paths:
        raise UsageError("standard input cannot be both the checkpoint and the lines; name a file")
    summary = Loader(REPORTER, period=period).checkpoint(state)
    for text in labelled_text(summary, name_of(state), paths, options, REPORTER):
        # A terminal gets single lines, with their control characters made visible.
        write_lines(text.replace(b"\r\n", b"\n")[:-1].split(b"\n") if os.isatty(1) else [text[:-1]])
