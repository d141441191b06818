"""Pseudo-random numbers that are the same on every machine and in every release.

They come from a standard hash function, because the stream of a library's generator may change.
"""

import struct
from collections.abc import Iterable, Iterator, Sequence
from hashlib import shake_128
from itertools import chain, count
from typing import TypeVar

T = TypeVar("T")

_BLOCK = struct.Struct(">512I")


class Stream:
    """The numbers that a text determines.

    >>> stream = Stream("an example")
    >>> stream.below(100), stream.shuffled("abcd")
    (86, ['b', 'd', 'a', 'c'])
    """

    def __init__(self, key: str) -> None:
        self._next = chain.from_iterable(_blocks(key)).__next__

    def below(self, bound: int) -> int:
        """A number from 0 to bound - 1. The bound must be far below 2^32."""
        return self._next() % bound

    def one_of(self, items: Sequence[T]) -> T:
        return items[self._next() % len(items)]

    def shuffled(self, items: Iterable[T]) -> list[T]:
        """The items in a random order."""
        draw = self._next
        return sorted(items, key=lambda item: draw())


def _blocks(key: str) -> Iterator[tuple[int, ...]]:
    for number in count():
        yield _BLOCK.unpack(shake_128(f"{key}/{number}".encode()).digest(_BLOCK.size))
