"""Regenerates man/ and completions/. Run it in the project's top folder."""

from pathlib import Path

from ..app import build
from . import man, shells
from .definitions import describe


def generated_files(project: Path) -> dict[Path, str]:
    root = describe(build())
    specification = (project / "docs/checkpoint-format.md").read_text(encoding="utf-8")
    files = {
        "completions/parasol.bash": shells.bash(root),
        "completions/_parasol": shells.zsh(root),
        "completions/parasol.fish": shells.fish(root),
        "man/parasol.1": man.command_page(root, root),
        "man/parasol-checkpoint.5": man.format_page(specification),
    }
    for command in root.subcommands:
        files[f"man/parasol-{command.name}.1"] = man.command_page(command, root)
    return {project / name: text for name, text in files.items()}


if __name__ == "__main__":
    for path, text in generated_files(Path()).items():
        path.parent.mkdir(exist_ok=True)
        path.write_text(text, encoding="utf-8")
