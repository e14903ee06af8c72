"""The picture file of a `--plot` option."""

import io
import os
from typing import TYPE_CHECKING

from ...errors import ParasolError, UsageError, explaining

if TYPE_CHECKING:
    from matplotlib.figure import Figure

INSTALL_EXTRA = "in parasol's source folder run: pip install '.[bench]'"

_USUAL_ENDINGS = "end the name in .png, .svg or .pdf"
_DOTS_PER_INCH = 90


class FigureFile:
    """Make one before the work starts: it fails at once if the picture could not be saved."""

    def __init__(self, path: str) -> None:
        try:
            from matplotlib.backend_bases import FigureCanvasBase
            from matplotlib.figure import Figure
        except ImportError as error:
            raise ParasolError(f"--plot needs matplotlib; {INSTALL_EXTRA}") from error
        self._path = path
        self._file_type = path.rpartition(".")[2].lower()
        if self._file_type not in FigureCanvasBase.get_supported_filetypes():
            raise UsageError(f"{path}: unknown kind of picture; {_USUAL_ENDINGS}")
        _check_writable(path)
        # Some kinds need other software, as .pgf needs LaTeX. Only a trial shows that it is there.
        trial = Figure(figsize=(1, 1))
        trial.suptitle("Δ")
        self._rendered(trial)

    def save(self, figure: "Figure") -> None:
        picture = self._rendered(figure)
        with explaining(self._path, "write the plot"), open(self._path, "wb") as file:
            file.write(picture)

    def _rendered(self, figure: "Figure") -> bytes:
        picture = io.BytesIO()
        try:
            figure.savefig(picture, format=self._file_type, dpi=_DOTS_PER_INCH)
        except MemoryError:
            raise
        except Exception as error:  # Each of matplotlib's writers fails in its own way.
            cause = str(error).partition("\n")[0].partition(";")[0]
            raise UsageError(
                f"{self._path}: matplotlib cannot make a .{self._file_type} file here ({cause}); "
                f"{_USUAL_ENDINGS}"
            ) from error
        return picture.getvalue()


def _check_writable(path: str) -> None:
    """Leaves an existing file as it is, and no new one behind."""
    if not os.path.exists(path):
        target = os.path.realpath(path)
        with explaining(path, "write in its folder"):
            os.close(os.open(target, os.O_WRONLY | os.O_CREAT | os.O_EXCL))
            os.unlink(target)
    elif os.path.isfile(path) or os.path.isdir(path):  # Opening a pipe would wait for its reader.
        with explaining(path, "write the plot"):
            os.close(os.open(path, os.O_WRONLY))
