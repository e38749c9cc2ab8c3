"""Small random changes to a file that mostly keep its outline, and so reach beyond its syntax."""

import re

_PIECE = re.compile(rb"\d+\.?\d*|\w+|\s+|.", re.DOTALL)
_NUMBERS = [
    *b"0 -0 -1 0.5 1e30 -1e30 1e308 -1e308 1e-320 1e999 inf -inf nan 1_0 0x1F 99999999999".split(),
    b"9" * 400,
    b"9" * 5000,
    b"0x" + b"F" * 5000,
]
_ODDITIES = [
    *(bytes([each]) for each in b"\0\t\n\r\x1b\x85\xff \"'`#$%()*,-./;<=>@[\\]^{}"),
    *(each.encode() for each in "\u00a0\u00b2\u00df\u0663\u2028\u2212\u2264\u221e\ufeff"),
    *b'[] [[]] {} "" true null 1979-05-27 \\ud800 \\u0000 ** *0 /0 **0.5 **1e308 *1e308'.split(),
    *b"RANGES BOUNDS OBJSENSE MAX SC BV FR MI N E IC @VARSEND Total shared shape".split(),
]


def mutated(data, random):
    """The data with one to three of its numbers, words or lines changed."""
    for _ in range(random.choice((1, 1, 2, 3))):
        data = random.choice((_with_number, _with_piece, _with_piece, _with_line))(data, random)
    return data


def _with_number(data, random):
    pieces = _PIECE.findall(data)
    if places := [place for place, piece in enumerate(pieces) if piece[:1].isdigit()]:
        pieces[random.choice(places)] = random.choice(_NUMBERS)
    return b"".join(pieces)


def _with_piece(data, random):
    pieces = _PIECE.findall(data) or [b""]
    return _spliced(pieces, random.choice(random.choice((pieces, _ODDITIES))), random)


def _with_line(data, random):
    lines = data.splitlines(keepends=True) or [b""]
    return _spliced(lines, random.choice(lines), random)


def _spliced(parts, new, random):
    start = random.randrange(len(parts))
    end = start + random.choice((0, 1, 1, 3))
    return b"".join([*parts[:start], new * random.choice((0, 1, 1, 1)), *parts[end:]])
