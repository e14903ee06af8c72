"""Learns a file's habit before it is read, and looks further where its first lines cannot tell.

The first lines are read again on every run, so that --only-new finds the habit that one pass would.
"""

import re
from collections.abc import Generator
from datetime import timezone
from time import gmtime, strftime

from ...files.chunks import Chunks
from ...mining.batches import Batch
from ...state.settings import FOUND_TIME
from ..formats.opening import Opening
from ..inputs import Inputs
from ..pace import Pace
from . import day_order, years
from .choosing import LONGEST_BANNER, LineChooser, Readings
from .clock import written_at
from .content import Content
from .habit import WAYS_OUT, Habit, Spot, quoted
from .stamps import CLOCK, Stretch
from .time_fields import Choice, FieldChooser
from .zones import local_time, named_zone, zone_of

_W3C_FIELDS = re.compile(rb"^#Fields:.*\bdate\b", re.MULTILINE | re.IGNORECASE)
_W3C_IN_LOCAL_TIME = re.compile(rb"^#Time Format: *Local", re.MULTILINE | re.IGNORECASE)


def survey(
    opening: Opening, chunks: Chunks, inputs: Inputs, pace: Pace
) -> Generator[Batch, None, Chunks]:
    """Gives the source its habit, and returns `chunks` again, of which it may have seen some."""
    content = Content(opening, chunks, pace)
    while not (found := _Survey(content, inputs)).choices and content.may_show_more:
        yield from content.wait_for_more()
    # Without windows, the stamps are only cut from the lines.
    if found.needs_whole_file and inputs.old.windows:
        content.read_ahead_of_pipe()
    opening.source.habit = found.habit()
    return content.chunks


class _Survey:
    def __init__(self, content: Content, inputs: Inputs) -> None:
        self._content, self._inputs = content, inputs
        self._settings, self._source = content.opening.settings, content.opening.source
        self._lines = content.first_lines()
        self._habit = Habit(typical_line=self._typical_line())
        self._has_doubtful_starts = False
        self.choices = self._choices()

    @property
    def needs_whole_file(self) -> bool:
        return any(len(one.readings) > 1 or one.readings[0].is_yearless for one in self.choices)

    def habit(self) -> Habit:
        habit, sample = self._habit, self._content.opening.sample
        chosen = [(choice, self._reading(choice)) for choice in self.choices]
        habit.spots = [_spot(choice, place) for choice, place in chosen]
        if not chosen:
            habit.refusal = habit.refusal or self._without_stamps()
            return habit
        main = chosen[0][0].readings[chosen[0][1]]
        habit.zone = named_zone(main.first_text[main.first.end :])
        if _W3C_FIELDS.search(sample) and not _W3C_IN_LOCAL_TIME.search(sample):
            habit.zone = timezone.utc
        if main.is_yearless and self._inputs.old.windows and not habit.refusal:
            habit.first_time = self._first_time(self._in_lines(habit.spots[0]))
        return habit

    def _choices(self) -> list[Choice]:
        records = self._content.first_records()
        if records is None:
            return self._in_whole_lines()
        fields = FieldChooser(records, self._settings)
        found = fields.usual()
        if not found and self._settings.time == FOUND_TIME:
            in_lines = self._in_whole_lines()
            found = in_lines if self._is_prefix(in_lines) else fields.other() or in_lines
        # Neither a day alone nor some number may stand in for a time field that does not parse.
        is_weak = not found or found[0].is_weak
        if not (unreadable := is_weak and fields.unreadable()):
            return found
        name, record = unreadable
        self._habit.refusal = f"the field '{name}' holds no time in {quoted(record)}; {WAYS_OUT}"
        return []

    def _is_prefix(self, found: list[Choice]) -> bool:
        """Whether a log collector has put these stamps in front of the records."""
        if not found or self._settings.format != "jsonl":
            return False
        one = found[0].readings[0]
        return b"{" not in one.first_text[: one.first.start]

    def _in_whole_lines(self) -> list[Choice]:
        # A later run must not stop for good at a new file that opens with a long stack trace.
        is_lenient = not self._inputs.is_first_run
        chooser = LineChooser(self._lines, self._settings.time_format, is_lenient)
        # One line shows no habit. If its stamp is wild, its window is ahead and expires nothing.
        self._has_doubtful_starts = chooser.has_doubtful_starts and len(self._lines) > 1
        return [Choice((), 0, readings) for readings in chooser.choice()]

    def _reading(self, choice: Choice) -> int:
        """Which of its readings is the right one."""
        readings = choice.readings
        if len(readings) == 1 or not self._inputs.old.windows:
            return 0
        spots = [self._in_lines(_spot(choice, place)) for place in range(len(readings))]
        known = [one.last_time for one in self._inputs.old.positions if one.last_time]
        zone, content = zone_of(self._settings, self._inputs.machine_zone), self._content
        written = local_time(written_at(self._source.name), zone) if content.is_whole else 0
        place = day_order.told_by_file(spots, content.all_lines(), known, written)
        if place is not None:
            return place
        place = day_order.likeliest(readings)
        options = [_advice(readings, one) for one in range(len(readings)) if one != place]
        example = f"'{spots[0].example}'"
        if place is None:
            self._habit.refusal = (
                f"{example} can be read in several ways, and the file does not show which; "
                f"pass {', or '.join(options)}"
            )
        else:
            self._habit.doubt = (
                f"{example} is taken to be on {_day(readings, place)}, though the file does not "
                f"show it; if it is not, pass {', or '.join(options)}"
            )
        return place or 0

    def _in_lines(self, spot: Spot) -> Spot:
        """What finds a field's stamps in whole lines, so that looking ahead needs no parser."""
        if not spot.fields:
            return spot
        anywhere = Spot(spot.format, spot.is_given, spot.extras, example=spot.example)
        if anywhere.for_kernel().stretches(self._content.opening.sample):
            return anywhere
        return anywhere._replace(format=spot.format.removesuffix(" %X").removesuffix(" %T"))

    def _first_time(self, spot: Spot) -> int:
        """For stamps without a year."""
        source, written = self._source, written_at(self._source.name)
        in_kernel = spot.for_kernel()
        texts = self._content.new_lines()
        days = [Stretch._make(one) for lines in texts for one in in_kernel.stretches(lines)]
        if not days:
            return source.last_time
        start = years.first_time(days, written)
        if not source.last_time:
            return start
        goes_on = years.fits(days, source.last_time, written)
        if not goes_on and self._content.start_over(self._inputs):
            self._habit.starts_over = True
            return self._first_time(spot)
        # A log that is being written is of this year, however long the pause before it was.
        is_live = abs(years.last_time(days, start) - written) <= years.SLACK
        return start if is_live else source.last_time

    def _typical_line(self) -> bytes:
        lines = [line for line in self._lines if CLOCK.search(line)] or self._lines
        return lines[0] if lines else b""

    def _without_stamps(self) -> str:
        """Empty if the lines so far may be a banner."""
        with_clock = sum(bool(CLOCK.search(line)) for line in self._lines)
        is_log = with_clock >= 3 and 2 * with_clock > len(self._lines)
        is_long = with_clock and len(self._lines) > LONGEST_BANNER
        if not (is_log or is_long or self._has_doubtful_starts):
            return ""
        given = self._settings.time_format
        form = f"the form '{given}'" if given else "a known form and a steady place"
        return (
            f"too few lines have a time stamp with {form}, as in "
            f"{quoted(self._habit.typical_line)}; {WAYS_OUT}"
        )


def _spot(choice: Choice, place: int) -> Spot:
    spot = choice.readings[place].spot()
    return spot._replace(fields=choice.fields, dropped_fields=choice.dropped_fields)


def _day(readings: Readings, place: int) -> str:
    one = readings[place]
    # 1972 is a leap year, as stamps without a year take for granted.
    moment = gmtime(one.first.seconds + 730 * 86_400 * one.is_yearless)
    return f"{moment.tm_mday} {strftime('%B' if one.is_yearless else '%B %Y', moment)}"


def _advice(readings: Readings, place: int) -> str:
    return f"{day_order.as_option(readings[place])} for {_day(readings, place)}"
