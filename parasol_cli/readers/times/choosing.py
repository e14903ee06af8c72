"""Decides which of the things that look like times in a file's first lines are its stamps."""

from collections.abc import Sequence

from ...kernel._native import usual_time_fields
from .evidence import Candidate, candidates, readings_of, word_before
from .stamps import CLOCK, DAY, Trust, is_name_of_time, word_set

# The ways to read the stamps at one place. There is one, unless day and month can be swapped.
Readings = list[Candidate]

# So many lines without a stamp may be a banner.
LONGEST_BANNER = 100
# The share of the lines that must have a stamp. The rest may be stack traces or a job's output.
_SHARE_AT_START, _SHARE_IN_HEADER, _SHARE_ELSEWHERE, _SHARE_OF_NUMBERS = 0.05, 0.25, 0.5, 0.8
_HEADER_WORDS = 3
_NAMES_OF_IDS = word_set("""id order invoice account acct customer user uid phone tel mobile call
    caller msisdn number no nr ticket txn transaction payment ref reference request job task session
    serial seq offset size bytes length count inode block item sku tracking shipment parcel key hash
    from to for""")
# A date after one of these is what the line is about, and not when it was written.
_NAMES_OF_OTHER_TIMES = word_set("""built build compiled released due until till expires expiry
    expiration since valid before after deadline scheduled next last birth""")


class LineChooser:
    def __init__(self, lines: Sequence[bytes], given_format: str | None, is_lenient: bool) -> None:
        """With `is_lenient`, a stamp at the start of a line counts however few lines have one."""
        self._texts = dict(enumerate(lines))
        self._is_given, self._is_lenient = bool(given_format), is_lenient
        self._all = [
            one for one in candidates(self._texts, given_format) if one.form.trust != Trust.DAY
        ]
        # Indented lines go on from the line above, and comments belong to no event.
        self._heads = [at for at, line in self._texts.items() if line[:1] not in b" \t#"]

    def choice(self) -> list[Readings]:
        """The place of most stamps, and then the places of those in the remaining lines."""
        believed = [one for one in self._all if self._is_believable(one)]
        # "#open 2026-03-21-14-00-00" says when the file was begun.
        believed = [one for one in believed if one.first_text[:1] != b"#"] or believed
        if not believed:
            return []
        # Stack traces leave many lines without a stamp, but records of named values have no gaps.
        most = max(map(len, believed))
        believed = [one for one in believed if len(one) >= (0.8 if one.key else 0.3) * most]
        believed = [one for one in believed if not self._yields(one, believed)] or believed
        chosen = [readings_of(min(believed, key=_rank), self._all)]
        return chosen + self._others(chosen[0][0])

    @property
    def has_doubtful_starts(self) -> bool:
        """Whether lines start with what looks like a stamp, whether or not it is believed."""
        return any(one.opens_line and not one.first_text[:1].isspace() for one in self._all)

    def _is_believable(self, one: Candidate) -> bool:
        share = self._share(one)
        if one.first_text[:1].isspace() and 2 * len(one) < len(self._texts):
            return False
        if self._is_given:
            return True
        if one.is_yearless and chr(one.first.opener) in "-./":
            return False  # It is the end of a date in some unknown form.
        if one.is_number:
            return self._is_believable_number(one, share)
        if one.opens_line:
            is_one_event = 0 in one.stamps and len(self._heads) <= LONGEST_BANNER
            return share >= _SHARE_AT_START or is_one_event or self._is_lenient
        if _stands_out(one):
            return share >= _SHARE_IN_HEADER / 2
        needed = _SHARE_IN_HEADER if one.first.words <= _HEADER_WORDS else _SHARE_ELSEWHERE
        is_plausible = one.is_orderly and not one.lies_ahead(2 * DAY)
        is_value = _follows_clock(one) or word_before(one) in _NAMES_OF_OTHER_TIMES
        return share >= needed and is_plausible and not is_value

    def _is_believable_number(self, one: Candidate, share: float) -> bool:
        if one.lies_ahead() or _follows_clock(one):
            return False
        if one.key:
            return is_name_of_time(one.key) and share >= _SHARE_ELSEWHERE
        if one.opens_line and one.first.start <= 1:
            is_marked = one.first.start == 1 or b"." in one.first_text[: one.first.end]
            return share >= _SHARE_IN_HEADER and (is_marked or one.is_orderly)
        is_word = chr(one.first.opener) in ' [(,|";'
        is_id = word_before(one) in _NAMES_OF_IDS
        return is_word and share >= _SHARE_OF_NUMBERS and one.is_orderly and not is_id

    def _share(self, one: Candidate) -> float:
        """A banner above its first stamp is left out, if the stamp stands where stamps do."""
        first = next(iter(one.stamps))
        banner = sum(at < first for at in self._heads) if _stands_out(one) else 0
        return len(one) / max(1, len(self._heads) - min(banner, LONGEST_BANNER))

    def _yields(self, one: Candidate, believed: Sequence[Candidate]) -> bool:
        """Whether it is an id or a name that happens to come before the real stamp."""
        others = [it for it in believed if not it.overlaps(one) and len(it) >= 0.8 * len(one)]
        if one.form.format == "%s" and not one.key:
            written = [it for it in others if not it.is_number]
            if one.opens_line:  # What a message mentions is no rival, but the next word is.
                written = [it for it in written if it.first.words == 1 and it.first.opener in b" ["]
            return bool(written) and not any(map(one.agrees_with, written))
        # A file's name may stand before each line: "nova.log.2026-03-21_14:05:07 2026-03-21 ...".
        is_in_name = chr(one.first.opener) in "._/" and not one.key
        return bool(others) and (is_in_name or one.form.trust == Trust.FALLBACK)

    def _others(self, main: Candidate) -> list[Readings]:
        """Several programs may write to one file, each in its own way."""
        covered, found = set(main.stamps), []
        plain = [
            one
            for one in self._all
            if _stands_out(one)
            and one.first_text[:1] not in b" \t#"
            and (not one.is_number or (one.is_orderly and not one.lies_ahead()))
        ]
        stamped = {at for one in plain for at in one.stamps}
        has_no_majority = 2 * len(covered) <= len(stamped)
        for one in sorted(plain, key=lambda one: (-len(one), _rank(one))):
            own = one.stamps.keys() - covered
            is_common = len(own) >= max(3, len(covered) / 10) and one.is_orderly
            if own and (is_common or (has_no_majority and not one.is_number)):
                found.append(readings_of(one, self._all))
                covered |= own
        return found


def is_usual_name(name: str) -> bool:
    return name.lower().encode(errors="replace") in usual_time_fields()


def _stands_out(one: Candidate) -> bool:
    """Whether it is where programs put their stamps: first, under a time's name, or in [ ]."""
    is_access_log = one.first.opener == ord("[") and one.form.format.startswith("%d/%b")
    return one.opens_line or is_usual_name(one.key) or is_access_log


def _follows_clock(one: Candidate) -> bool:
    """Then the line's own stamp is further left, whether or not its form is known."""
    before = (one.texts[at][: stamp.start] for at, stamp in one.stamps.items())
    return not one.key and 2 * sum(bool(CLOCK.search(text)) for text in before) > len(one)


def _rank(one: Candidate) -> tuple[int, float]:
    """The leftmost wins, but among named values the name counts first."""
    before = one.first_text[: one.first.start]
    # MongoDB wraps its time, as in {"t":{"$date":"..."}}.
    is_wrapped = one.key == "$date"
    is_nested = before.count(b"{") - before.count(b"}") > 1 + is_wrapped
    if (is_usual_name(one.key) or is_wrapped) and not is_nested:
        order = 0
    elif one.key:
        order = 1 if is_name_of_time(one.key) else 3
    else:
        order = 2 if before.startswith(b"{") else 0
    return order, sum(stamp.start for stamp in one.stamps.values()) / len(one)
