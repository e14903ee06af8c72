"""What conditions, picked fields, messages and time stamps cost, beside the same file without."""

import inputs
from comparing import compare

# Every line meets these conditions, so both sides of a comparison mine the same transactions.
LINE_CONDITIONS = ["~HTTP/", r"~\] .[A-Z]+ /\S* HTTP", "!~(?i)timeout|refused"]
FIELD_OPTIONS = [
    "--where 'status>=100'",
    "--where 'path~^/'",
    "--columns method,path,status",
    "--message agent",
    "--message agent --columns status --templates",
    "--window 3650d",
]


def _beside_plain(name: str, path: str, options: str) -> None:
    plain = f"parasol stream {path}"
    work = f"{name}, `{options}`".replace("|", r"\|")
    compare(work, f"{plain} {options}", "without", plain, time=1.5)


def selecting() -> None:
    log = inputs.synthetic("log", 1_000_000)
    for options in [*(f"--where '{one}'" for one in LINE_CONDITIONS), "--window 3650d"]:
        _beside_plain("words", log, options)
    for name, path in (("table", inputs.table()), ("jsonl", inputs.json_lines())):
        for options in FIELD_OPTIONS:
            _beside_plain(name, path, options)


GROUPS = [selecting]
