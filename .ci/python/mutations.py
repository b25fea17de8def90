"""Compares the example with CPython's parser on seeded one-token mutations of the library's files.

    mutations.py EXAMPLE COUNT
"""

import io
import keyword
import random
import subprocess
import sys
import tempfile
import token
import tokenize
from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial
from multiprocessing import Pool
from pathlib import Path

import library

VOCABULARY = sorted({*keyword.kwlist, *token.EXACT_TOKEN_TYPES, "match", "case", "type", "_", "!"})
#: Larger files only cost `ast` more time.
MAX_BYTES = 40_000
PER_FILE = 10


@dataclass
class Outcome:
    description: str
    valid: bool
    errors: int


def token_ranges(text: str) -> list[tuple[int, int]]:
    """Where the tokens are, with indents and the line breaks that end statements."""
    starts = [0]
    for line in io.StringIO(text):
        starts.append(starts[-1] + len(line))
    return [
        (starts[each.start[0] - 1] + each.start[1], starts[each.end[0] - 1] + each.end[1])
        for each in tokenize.generate_tokens(io.StringIO(text).readline)
        if each.string and each.type not in (token.COMMENT, token.NL)
    ]


def mutations(text: str, dice: random.Random) -> Iterator[tuple[str, str]]:
    """Deletes, inserts or replaces a token. The new one is any keyword or operator, or one of the file's."""
    ranges = token_ranges(text)
    for _ in range(PER_FILE):
        start, end = dice.choice(ranges)
        new = dice.choice([dice.choice(VOCABULARY), text[slice(*dice.choice(ranges))]])
        end, new = dice.choice([(end, ""), (start, new), (end, new)])
        # Spaces keep tokens apart, but would indent one that begins its line.
        before = text[text.rfind("\n", 0, start) + 1 : start]
        padded = (" " if before.strip() else "") + (new and new + " ")
        line = text.count("\n", 0, start) + 1
        yield f"{line}: {text[start:end][:40]!r} to {new[:40]!r} after {before[-40:]!r}", text[:start] + padded + text[end:]


def try_file(example: str, paths: list[Path], seed: int) -> list[Outcome]:
    dice = random.Random(seed)
    while True:
        path = dice.choice(paths)
        source = library.read(path)
        if source and (tree := library.parse(source)) and tree.body:
            break
    outcomes = []
    with tempfile.NamedTemporaryFile(suffix=".py") as file:
        for description, text in mutations(source.decode("utf-8-sig"), dice):
            Path(file.name).write_bytes(text.encode())
            run = subprocess.run([example, file.name], capture_output=True)
            errors = sum(line.startswith(b"error: ") for line in run.stderr.splitlines())
            assert run.returncode == min(errors, 1), f"{path}:{description}: status {run.returncode}"
            outcomes.append(Outcome(f"{path}:{description}", library.parse(text.encode()) is not None, errors))
    return outcomes


def main(example: str, count: str) -> None:
    paths = [path for path in library.files() if path.stat().st_size <= MAX_BYTES]
    with Pool() as pool:
        batches = pool.map(partial(try_file, example, paths), range(int(count) // PER_FILE), 10)
    outcomes = [outcome for batch in batches for outcome in batch]
    valid = [outcome for outcome in outcomes if outcome.valid]
    invalid = [outcome for outcome in outcomes if not outcome.valid]
    for outcome in outcomes:
        if outcome.valid != (outcome.errors == 0):
            print("wrongly", "refused" if outcome.valid else "accepted", outcome.description)
    accepted = sum(outcome.errors == 0 for outcome in valid)
    refused = sum(outcome.errors > 0 for outcome in invalid)
    single = sum(outcome.errors == 1 for outcome in invalid)
    print(f"accepted {accepted} of {len(valid)} valid mutations, and refused {refused} of {len(invalid)} invalid ones")
    print(f"{single / refused:.1%} of the refused gave exactly one error")
    sys.exit(not (0 < accepted == len(valid) and refused >= 0.99 * len(invalid) and single >= 0.85 * refused))


if __name__ == "__main__":
    main(*sys.argv[1:])
