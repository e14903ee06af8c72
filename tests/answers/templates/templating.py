"""Mines lines as --templates does and labels them by brute force, all in this process."""

from dataclasses import replace

from parasol_cli import Miner
from parasol_cli.answers.templates import Templates
from parasol_cli.kernel import _native
from parasol_cli.state.settings import InputSettings

SETTINGS = InputSettings(templates=True, columns=("level", "zone"))


def items_of(message):
    return _native.template_items(message.encode() if isinstance(message, str) else message)


def mined(transactions, k=10_000, **options):
    miner = Miner(k, threads=1, **options)
    miner.add_all(transactions)
    return replace(miner.summary(), settings=SETTINGS)


def label(templates, transaction):
    held = set(transaction)
    return next((id_ for items, id_ in templates.rules if held.issuperset(items)), None)


def counts_by_text(lines, **options):
    patterns = Templates(mined(map(items_of, lines), **options)).patterns
    return {pattern.text: pattern.lower for pattern in patterns}
