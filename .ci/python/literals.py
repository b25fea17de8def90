"""Prints the library's numerals, and its strings that have a backslash, for a test of the example.

Each line has a literal, in hexadecimal, and then the kind and the value that CPython gives it.
"""

import ast
import re
import struct
import tokenize

import library


def describe(value: object) -> str:
    match value:
        case str():
            return "str " + re.sub("[\ud800-\udfff]", "\ufffd", value).encode().hex()
        case bytes():
            return "bytes " + value.hex()
        case int():
            return f"int {value:x}"
        case float():
            return "float " + struct.pack(">d", value).hex()
        case complex():
            return "imaginary " + struct.pack(">d", value.imag).hex()
    raise TypeError(value)


def main() -> None:
    literals = set()
    for path in library.files():
        try:
            with tokenize.open(path) as file:
                for each in tokenize.generate_tokens(file.readline):
                    if each.type == tokenize.NUMBER or (each.type == tokenize.STRING and "\\" in each.string):
                        literals.add(each.string)
        except (SyntaxError, UnicodeDecodeError, tokenize.TokenError):
            continue
    for literal in sorted(literals):
        match library.parse(literal.encode()):
            case ast.Module(body=[ast.Expr(value=ast.Constant(value=value))]):
                print(literal.encode().hex(), describe(value))


if __name__ == "__main__":
    main()
