"""Compares `--outline` with `ast` on every UTF-8 file of the library that `ast` accepts.

    outlines.py EXAMPLE
"""

import ast
import subprocess
import sys
from functools import partial
from itertools import zip_longest
from multiprocessing import Pool
from pathlib import Path

import library

Node = tuple[str, int, int]

#: Before 3.12, `ast` misplaces what is inside an f-string.
PLACES_IN_FSTRINGS = sys.version_info >= (3, 12)


def expected(tree: ast.Module, source: bytes) -> list[Node]:
    starts = library.line_starts(source)
    nodes: list[Node] = []
    pending: list[tuple[ast.AST, Node | None]] = [(tree, None)]
    while pending:
        node, fstring = pending.pop()
        if isinstance(node, (ast.stmt, ast.expr)):
            assert node.end_lineno is not None and node.end_col_offset is not None
            place = starts[node.lineno - 1] + node.col_offset, starts[node.end_lineno - 1] + node.end_col_offset
            nodes.append((type(node).__name__, *(fstring[1:] if fstring else place)))
        for child in ast.iter_child_nodes(node):
            if not isinstance(node, ast.JoinedStr):
                pending.append((child, fstring))
            elif not isinstance(child, ast.Constant):
                pending.append((child, None if PLACES_IN_FSTRINGS else fstring or nodes[-1]))
    return sorted(nodes, key=lambda node: (node[1], -node[2]))


def blurred(nodes: list[Node]) -> list[Node]:
    """Gives each node inside an f-string the place of the outermost one."""
    result = []
    start = end = 0
    for node in nodes:
        if node[0] == "JoinedStr" and node[1] >= end:
            _, start, end = node
        result.append((node[0], start, end) if node[1] < end else node)
    return result


def compare(example: str, path: Path) -> tuple[int, str | None] | None:
    """The number of nodes and the first difference, for a file that counts."""
    source = library.read(path)
    if source is None or (tree := library.parse(source)) is None:
        return None
    wanted = expected(tree, source)
    run = subprocess.run([example, "--outline", path], capture_output=True, text=True)
    if run.returncode != 0:
        return len(wanted), f"{path}: status {run.returncode}\n{run.stderr[:500]}"
    found = [(kind, int(start), int(end)) for kind, start, end in map(str.split, run.stdout.splitlines())]
    if not PLACES_IN_FSTRINGS:
        wanted, found = sorted(wanted), sorted(blurred(found))
    for theirs, ours in zip_longest(wanted, found):
        if theirs != ours:
            return len(wanted), f"{path}: `ast` has {theirs}, and the example {ours}"
    return len(wanted), None


def main(example: str) -> None:
    with Pool() as pool:
        results = [each for each in pool.map(partial(compare, example), library.files(), 8) if each]
    differences = [difference for _, difference in results if difference]
    for difference in differences[:20]:
        print(difference)
    nodes = sum(count for count, _ in results)
    print(f"Python {sys.version.split()[0]}: {len(results)} files, {nodes} nodes, {len(differences)} files differ")
    sys.exit(bool(differences) or len(results) < 400)


if __name__ == "__main__":
    main(*sys.argv[1:])
