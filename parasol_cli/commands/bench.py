"""parasol bench"""

import os
from collections.abc import Callable, Sequence
from importlib.util import find_spec
from typing import Annotated, Any

from ..api.options.declaring import choice, flag, one_of, option
from ..api.options.group import OptionGroup
from ..api.options.inputs import InputOptions
from ..api.options.shared import Files, StrictInput, Threads
from ..bench.generators import GeneratorName, generate
from ..bench.isolation import Caps
from ..bench.suite import combinations, measure, rereadable
from ..bench.trials import PEERS, Measurement
from ..cli.messages import tell, warn
from ..cli.printing.bench_report import ReportFormat, report
from ..cli.printing.figure_file import INSTALL_EXTRA, FigureFile
from ..cli.printing.output import write_lines
from ..cli.signals import unwinding_on_termination
from ..errors import ParasolError, UsageError
from ..files.chunks import STDIN, display_name
from ..mining.engines import EngineName
from ..pipeline.single_pass import Plan
from ..quantities import (
    parse_count,
    parse_count_from_zero,
    parse_k,
    parse_seconds,
    parse_share,
    parse_size,
)
from ..readers.problems import Problems
from ..text import visible

_USUAL_KS = (1_000, 10_000, 100_000)


def _list_option(name: str, parse: Callable[[str], Any], help: str) -> Any:
    def parse_list(text: str) -> list[Any]:
        return [parse(part.strip()) for part in text.split(",")]

    return option(name, metavar="LIST", parse=parse_list, help=help)


class Grid(OptionGroup):
    k: Annotated[
        list[Any] | None, _list_option("-k", parse_k, "Values of k. Default: 1e3,1e4,1e5.")
    ] = None
    eps: Annotated[
        list[Any] | None, _list_option("--eps", parse_share, "Values of eps. Default: 0.")
    ] = None
    block: Annotated[
        list[Any] | None, _list_option("--block", parse_count, "Block sizes. Default: as stream.")
    ] = None
    engine: Annotated[
        list[Any] | None,
        _list_option("--engine", one_of(EngineName), "block, tree, or block,tree. Default: block."),
    ] = None

    def plans(self, base: Plan) -> list[Plan]:
        usual: dict[str, Sequence[Any]] = {"k": _USUAL_KS, "engine": ["block"]}
        choices = {
            name: [value for values in lists for value in values]
            if lists
            else usual.get(name, [None])
            for name, lists in vars(self).items()
        }
        return combinations(base, **choices)


class Generating(OptionGroup):
    kind: Annotated[
        GeneratorName | None,
        choice("--generate", choices=GeneratorName, help="Only write a synthetic stream."),
    ] = None
    transactions: Annotated[
        int | None,
        option("--transactions", metavar="N", parse=parse_count, help="How many to generate."),
    ] = None
    length: Annotated[
        int | None,
        option("--length", metavar="N", parse=parse_count, help="Items in a generated line."),
    ] = None
    seed: Annotated[
        int | None,
        option(
            "--seed",
            metavar="N",
            parse=parse_count_from_zero,
            help="The generator's seed. Default: 1.",
        ),
    ] = None


def bench(
    *,
    files: Files = None,
    grid: Grid,
    threads: Threads = None,
    peers: Annotated[
        bool, flag("--peers", help="Also run pyfim and mlxtend, and check that they agree.")
    ] = False,
    timeout: Annotated[
        float | None,
        option("--timeout", metavar="TIME", parse=parse_seconds, help="For each run. Default: 2m."),
    ] = None,
    memory: Annotated[
        int | None,
        option("--memory", metavar="SIZE", parse=parse_size, help="For each run. Default: 4GiB."),
    ] = None,
    plot: Annotated[
        str | None,
        option("--plot", metavar="FILE", help="Also draw the paper's figures: .png, .svg or .pdf."),
    ] = None,
    format: Annotated[
        ReportFormat | None,
        choice("--format", choices=ReportFormat, help="Default: table on a terminal, else tsv."),
    ] = None,
    generating: Generating,
    inputs: InputOptions,
    strict: StrictInput = False,
) -> None:
    """Find the k and eps that suit your data.

    Mines the input with each combination of the listed settings, each in its own process, and
    reports time, memory and error. Choose the cheapest row whose safe sigma is below the threshold
    that you mean to query with.

    \b
    Examples:
      parasol bench app.log -k 1e3,1e4,1e5 --eps 0,1%
      parasol bench --generate quest | parasol bench --peers --plot quest.png
    """
    if generating.kind and not (files or plot or peers):
        seed = 1 if generating.seed is None else generating.seed
        lines = generate(generating.kind, generating.transactions, generating.length, seed)
        write_lines(map(str.encode, lines))
        return
    if generating.is_given:
        raise UsageError("--generate only writes a stream; pipe it to a second 'parasol bench'")
    paths = files or [STDIN]
    if STDIN in paths and os.isatty(0):
        raise UsageError("no input; name a file, or pipe in 'parasol bench --generate quest'")
    figure_file = FigureFile(plot) if plot else None
    caps = Caps(timeout or 120, memory or 4 << 30)
    with unwinding_on_termination(), rereadable(paths, warn) as (copies, warn_of_input):
        plans = grid.plans(Plan(copies, inputs.given(), threads=threads, strict=strict))
        problems = Problems(warn_of_input, strict)
        rows = measure(plans, _installed_peers() if peers else [], caps, problems)
        measurements = report(rows, format or ("table" if os.isatty(1) else "tsv"))
    if figure_file:
        _plot(figure_file, measurements, visible(os.path.basename(display_name(paths[0]))))
    if any(one.status == "DISAGREES" for one in measurements):
        raise ParasolError("a peer's counts disagree with parasol's bounds; please report this")


def _installed_peers() -> list[str]:
    installed = [peer for peer, module in PEERS.items() if find_spec(module)]
    if missing := [peer for peer in PEERS if peer not in installed]:
        warn(f"not installed, so left out: {', '.join(missing)}; {INSTALL_EXTRA}")
    return installed


def _plot(figure_file: FigureFile, measurements: list[Measurement], title: str) -> None:
    from ..bench import plots

    if os.isatty(2):
        tell("mining the synthetic streams for the figures, which takes up to a minute")
    figure_file.save(plots.draw(measurements, title))
