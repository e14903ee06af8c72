"""--only-new over any inputs: files are known by their content, and objects by their names."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial

from ...errors import UsageError
from ...files.chunks import MissingFileError
from ...files.urls import is_url
from ...state.positions import Position
from ..problems import Problems
from .counted_objects import CountedObjects, is_of_object
from .read_positions import ReadPositions
from .sources import Held, Source
from .whole import Opener


class OnlyNew:
    def __init__(self, positions: Sequence[Position]) -> None:
        self._files = ReadPositions([one for one in positions if not is_of_object(one)])
        self._objects = CountedObjects(list(filter(is_of_object, positions)))
        self._missing: list[MissingFileError] = []

    def positions(self) -> tuple[Position, ...]:
        """The positions that go with the batches handed out so far."""
        return (*self._files.positions(), *self._objects.positions())

    def new_parts(
        self, paths: Sequence[str], opener: Callable[[], Opener], problems: Problems
    ) -> Iterator[Source]:
        for path in paths:
            if isinstance(path, Held):
                raise UsageError(f"--only-new cannot recognise {path}; name the log files")
        files = [path for path in paths if not is_url(path)]
        if files:
            pace, settings, *_ = opener()
            yield from self._files.new_parts(files, pace, settings.max_line, problems, settings)
        if urls := list(filter(is_url, paths)):
            from ...files.objects import stored_object

            objects = []
            for url in urls:
                try:
                    objects.append(stored_object(url))
                except MissingFileError as error:
                    self._missing.append(error)
            if not (files or objects):
                raise self._missing[0]
            warn = partial(problems.warn_once, "changed objects")
            yield from self._objects.new_parts(objects, opener, warn)

    def fail_for_missing_files(self) -> None:
        """Call this once the other inputs' lines are saved."""
        self._files.fail_for_missing_files()
        if self._missing:
            raise MissingFileError(f"{self._missing[0]}; the other inputs were counted and saved")
