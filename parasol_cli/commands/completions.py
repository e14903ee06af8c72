"""parasol completions"""

from typing import Annotated, Literal, get_args

from ..api.options.declaring import argument, one_of
from ..cli.app import build
from ..cli.manual.definitions import describe
from ..cli.manual.shells import SCRIPTS
from ..cli.printing.output import write_lines

Shell = Literal["bash", "zsh", "fish"]


def completions(
    shell: Annotated[Shell, argument("|".join(get_args(Shell)), "The shell to write for.")],
) -> None:
    """Print a shell's completion script.

    The script is static, so completing never starts Python. The same scripts are installed under
    share/, where a shell finds them by itself if parasol's prefix is one that it searches.

    \b
    Examples:
      parasol completions bash > ~/.local/share/bash-completion/completions/parasol
      parasol completions fish > ~/.config/fish/completions/parasol.fish
    """
    script = SCRIPTS[one_of(Shell)(shell)](describe(build()))
    write_lines(script.encode().splitlines())
