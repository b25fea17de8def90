"""Prints a JSON pair for each of many texts: the text, and its layout as `tokenize` sees it.

The layout has `;` for NEWLINE, `{` for INDENT, `}` for DEDENT and `.` for each run of other tokens.
It is `!` if the indentation is refused. The texts are Python's library, and seeded random lines.
"""

import io
import json
import random
import sys
import sysconfig
import token
import tokenize
from collections.abc import Iterator
from pathlib import Path

LETTERS = {token.NEWLINE: ";", token.INDENT: "{", token.DEDENT: "}"}
IGNORED = {token.NL, token.COMMENT, token.ENDMARKER}
SPACES = ["  ", "  ", "  ", "\t", "        ", "\f"]
LINES = ["", "# (", "a", "a", "a", "a # b", "a \\\n   b", "(a,\n\tb)", "[\n\n]", "'''\n b'''", "\\\n  a"]


def layout(text: str) -> str | None:
    """`None` for a text that the test's small lexer need not read."""
    letters, quotes = [], 0
    try:
        for each in tokenize.generate_tokens(io.StringIO(text, newline="").readline):
            is_string = token.tok_name[each.type] in ("STRING", "FSTRING_START")
            if quotes and (is_string or each.type in IGNORED):
                return None
            quotes += {"FSTRING_START": 1, "FSTRING_END": -1}.get(token.tok_name[each.type], 0)
            letter = LETTERS.get(each.type, ".")
            if each.type not in IGNORED and (letter != "." or letters[-1:] != ["."]):
                letters.append(letter)
    except IndentationError:
        return "!"
    except (SyntaxError, tokenize.TokenError):
        return None
    return "".join(letters)


def texts() -> Iterator[str]:
    for path in sorted(Path(sysconfig.get_path("stdlib")).rglob("*.py")):
        if "site-packages" not in path.parts:
            try:
                yield path.read_bytes().decode("utf-8-sig")
            except UnicodeDecodeError:
                pass
    dice = random.Random(1)
    for _ in range(20_000):
        lines = [
            "".join(dice.choices(SPACES, k=dice.randrange(3))) + dice.choice(LINES)
            for _ in range(dice.randrange(8))
        ]
        yield ("\n".join(lines) + dice.choice(["", "\n"])).replace("\n", dice.choice(["\n", "\r\n"]))


if sys.version_info < (3, 12):
    sys.exit("before Python 3.12, `tokenize` is not CPython's own tokenizer")
for text in texts():
    if (expected := layout(text)) is not None:
        print(json.dumps([text, expected]))
