"""A little of each kind of syntax."""

from __future__ import annotations
from ..shapes import (Circle, Point as Dot,)

type Pair[T: float = int, *Rest] = tuple[T, *Rest]


@cache(size=0x_ff)
async def describe(shape, /, *others: *Shapes, unit="\N{DEGREE SIGN}", **rest) -> str:
    match shape:
        case Circle(Dot(0, 0), radius=1 | 2 as radius) if radius > 0:
            return f"{radius!r:>{rest["width"]}} {f'{unit=}'}"
        case {"turn": -1 + 2j, **more} | [Colour.RED, *more]:
            match, type = more[1:, ::2], lambda x, *, y=1: x if y else -x ** 2
        case _:
            raise ValueError(shape) from None
    async with (open(match) as source, type(source)):
        return [line async for line in source if (size := len(line)) not in others]


class Größe[T](Base, metaclass=Meta):
    total: int = 0; total += 1_000
    try:
        first, *_ = {key: value for key, value in sorted(x for x in table)}
    except* KeyError as group:
        del table[0], first
    finally:
        assert 0 <= total < 1e3 and not total is None, b"\x00" rb"\n"
