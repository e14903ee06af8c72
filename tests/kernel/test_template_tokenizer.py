"""Checkpoints keep what the tokenizer writes, so a failure here is a break of the format."""

import random

import pytest

from parasol_cli.answers.templates import template_text
from parasol_cli.kernel._native import template_items
from parasol_cli.state.template_items import token_of


def test_an_item_spells_its_place_the_length_and_the_spacing():
    assert template_items(b"Jun  4 10:00:01 sshd[77]: user=root,  a|b\r\n") == (
        b"<1/6><*>",
        b"<2/6>sshd[<*>]:",
        b"<3/6>user=",
        b"<4/6+>root,",
        b"<5/6>a|",
        b"<6/6+>b",
    )


@pytest.mark.parametrize(
    ("message", "masked"),
    [
        ("took 12.5 ms, then 3ms.", "took <*>, then <*>."),
        ("sent 403 bytes (1.2 KB) at 5 MB/s", "sent <*> bytes (<*>) at <*>"),
        ("max 5 min=3", "max <*> min=<*>"),
        ("at Fri Jun 17 07:07:00 PDT 2005 sharp", "at <*> sharp"),
        ("ids [1, 2, 3] and blk_-1 blk_2", "ids [<*>] and <*>"),
        ("from 10.0.0.1:80: bye", "from <*>: bye"),
        ("mac aa:bb:cc:dd:ee:ff up", "mac <*> up"),
        ("via fe80::abcd:ef up", "via <*> up"),
        ("at deadbeef, add a face", "at <*>, add a face"),
        ("open(/etc/passwd): denied", "open(<*>): denied"),
        ("see (/wiki/C_(language)).", "see (<*>)."),
        ("run ../bin/go or a/b/c or read/write", "run <*> or <*> or read/write"),
        (r"load C:\Windows\x.dll now", "load <*> now"),
        ('"GET /a?b=c,d HTTP/1.1" <https://x/y>', '"GET <*>" <<*>>'),
        ("mail ann@host via mx.example.org or a.b.cn", "mail <*> via <*> or <*>"),
        ("dfs.DataNode: app.exe Foo::bar()", "dfs.DataNode: app.exe Foo::bar()"),
        ("illegal instruction....0", "illegal instruction....<*>"),
        ("\x1b[1;31mERROR\x1b[0m:\tred\x1b[K\x00x\x1b[", "ERROR: red x"),
        ("josé1 took 5µs, café 用户12登录", "<*> took <*>, café 用户<*>登录"),
        ("caf\udce9 7 \udcff", "caf\udce9 <*> \udcff"),
        ("x " + "z" * 101 + " y " + "!" * 257, "x <*> y <*>"),
        ("word " * 80, "word " * 79 + "word"),
        ("word " * 100_000, "word " * 80 + "<*>"),
        (" \t\r\n\x1b[0m", ""),
    ],
    ids=lambda text: ascii(text[:20]),
)
def test_masking(message, masked):
    assert template_text(template_items(message.encode("utf-8", "surrogateescape"))) == masked


def test_any_bytes_give_one_item_for_each_place():
    rng = random.Random(0)
    parts = [
        *(bytes([byte]) for byte in b' \0=,:./\\[("1af-z\xc3\xa9\xe4'),
        b"\x1b[",
        b"://",
        b"KB",
    ]
    for _ in range(3000):
        message = b"".join(rng.choices(parts, k=rng.choice([1, 3, 10, 100, 1000])))
        tokens = list(map(token_of, template_items(message)))
        assert [(token.place, token.length) for token in tokens] == [
            (place + 1, len(tokens)) for place in range(len(tokens))
        ]
        assert all(token.text and min(token.text) > ord(" ") for token in tokens), message
