"""The library of the running Python, and its parser."""

import ast
import re
import sysconfig
import warnings
from pathlib import Path

warnings.simplefilter("ignore")


def files() -> list[Path]:
    root = Path(sysconfig.get_path("stdlib"))
    return sorted(path for path in root.rglob("*.py") if "site-packages" not in path.relative_to(root).parts)


def read(path: Path) -> bytes | None:
    """The file's bytes, if they are UTF-8."""
    source = path.read_bytes()
    try:
        source.decode()
    except UnicodeDecodeError:
        return None
    return source


def parse(source: bytes) -> ast.Module | None:
    """The tree, unless CPython's parser refuses the source. Its compiler does not run."""
    try:
        return ast.parse(source)
    except (SyntaxError, ValueError):
        return None


def line_starts(source: bytes) -> list[int]:
    """The offsets from which `ast` counts the columns of each line."""
    first = 3 if source.startswith(b"\xef\xbb\xbf") else 0
    return [first] + [found.end() for found in re.finditer(rb"\r\n?|\n", source)]
