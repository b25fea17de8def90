"""Confirms that what the example's own tests expect is what CPython 3.13 gives."""

import sys
from pathlib import Path

import library
import outlines

EXAMPLE = Path(__file__).parents[2] / "examples/python"


def main() -> None:
    if sys.version_info[:2] != (3, 13):
        print("this is not Python 3.13: the cases of the example's tests are not confirmed")
        return
    for name, valid in ("valid", True), ("invalid", False):
        for case in (EXAMPLE / f"tests/{name}.txt").read_text("utf-8").splitlines():
            assert (library.parse(case.replace("⏎", "\n").encode()) is not None) == valid, case
    source = (EXAMPLE / "sample.py").read_bytes()
    tree = library.parse(source)
    assert tree is not None
    wanted = [f"{kind} {start} {end}" for kind, start, end in outlines.expected(tree, source)]
    assert (EXAMPLE / "tests/sample.outline").read_text().splitlines() == wanted


if __name__ == "__main__":
    main()
