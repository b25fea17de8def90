"""Prints the CPU seconds that rust-analyzer takes for each of some edits, one to a line.

    edit_cost.py CRATE VERSION...

Each VERSION is a file that replaces the crate's `src/main.rs`. An edit lasts until the server has
given the file's diagnostics and the type of the start symbol's `parse`.
"""

import sys
from pathlib import Path

from client import Editor


def settle(editor: Editor) -> None:
    diagnostics = editor.diagnostics("main.rs")
    assert not diagnostics, diagnostics
    shown = editor.hover("main.rs", "::par$se(")
    assert "fn parse" in shown, shown


def main(crate: str, *versions: str) -> None:
    with Editor(Path(crate)) as editor:
        settle(editor)
        for version in versions:
            before = editor.cpu_seconds()
            editor.write("main.rs", Path(version).read_text())
            settle(editor)
            print(f"{editor.cpu_seconds() - before:.2f}")


if __name__ == "__main__":
    main(*sys.argv[1:])
