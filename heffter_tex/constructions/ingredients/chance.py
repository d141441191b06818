"""Seeded choices that are the same on every machine."""

from collections.abc import Sequence
from random import Random
from typing import TypeVar

Item = TypeVar("Item")


class Chance:
    """Of the methods of Random, only `random` is promised to stay as it is."""

    def __init__(self, seed: int) -> None:
        self.fraction = Random(seed).random

    def below(self, count: int) -> int:
        return int(self.fraction() * count)

    def one_of(self, items: Sequence[Item]) -> Item:
        return items[int(self.fraction() * len(items))]

    def shuffled(self, items: Sequence[Item]) -> list[Item]:
        return sorted(items, key=lambda _: self.fraction())
