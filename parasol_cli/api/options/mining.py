"""The options that say how, and where, transactions are mined."""

from typing import Annotated

from ...mining.engines import EngineName
from ...quantities import parse_count
from .declaring import choice, option
from .group import OptionGroup
from .shared import Threads


class Mining(OptionGroup):
    HEADING = "Mining"

    block: Annotated[
        int | None,
        option(
            "--block",
            metavar="N",
            parse=parse_count,
            help="Prune every N transactions; 1 is the paper's way. Default: max(100000, k).",
        ),
    ] = None
    engine: Annotated[
        EngineName,
        choice(
            "--engine",
            choices=EngineName,
            help="tree is the paper's weeping tree, as --block 1 is.",
        ),
    ] = "block"
    threads: Threads = None
    cluster: Annotated[
        str | None,
        option(
            "--cluster",
            metavar="ADDRESS",
            help="Mine the files on this Dask scheduler's workers; 'local' starts some here.",
        ),
    ] = None
