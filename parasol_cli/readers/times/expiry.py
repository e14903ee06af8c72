"""What to say when a run's own lines are older than the windows that are kept."""

from ...state.windows.retention import newest_time
from ...state.windows.windows import Windows

_NEARLY_ALL = 0.9
# A few late lines may be all that is new since the last run, and that is no fault.
_FEW = 9


def expiry_warning(before: Windows | None, after: Windows | None) -> str | None:
    """For a first run that expires any lines, and for any run that expires nearly all it reads."""
    if not before or not after or not after.kept:
        return None
    seen = before.n + before.expired
    read = after.n + after.expired - seen
    had = {window.start: window.summary.n for window in before.kept}
    expired = read - sum(window.summary.n - had.get(window.start, 0) for window in after.kept)
    if expired <= 0 or (seen and (expired <= _FEW or expired < _NEARLY_ALL * read)):
        return None
    lines = f"{expired:,} of the {read:,} lines that were read have expired"
    if after.unit != "seconds":
        return None if seen else f"{lines}, since only the newest {after.keep:,} windows are kept"
    return (
        f"{lines}: --keep {after.length(after.keep * after.size)} counts back from the newest "
        f"line, at {after.name_of(newest_time(after))}; raise --keep or --window, or check the "
        "times with 'parasol peek --window 1h'"
    )
