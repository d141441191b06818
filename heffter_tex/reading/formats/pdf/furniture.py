"""What a page carries besides the paper: heads, page and line numbers, and a watermark."""

import re
from itertools import pairwise
from statistics import median

from heffter_tex.reading.formats.pdf.words import NUMBER, Phrase

_FEWEST_LINE_NUMBERS = 3
_EQUATION_NUMBER = re.compile(r"\([A-Z]?\.?\d+(?:\.\d+)*[a-z]?\)")


def lines_of(phrases: list[Phrase]) -> list[list[Phrase]]:
    """Those that share a baseline, from the top down and from left to right."""
    lines: list[list[Phrase]] = []
    for phrase in sorted(phrases, key=lambda x: -x.baseline):
        if lines and lines[-1][0].baseline - phrase.baseline < 0.3 * phrase.size:
            lines[-1].append(phrase)
        else:
            lines.append([phrase])
    return [sorted(line, key=lambda x: x.left) for line in lines]


def without_furniture(phrases: list[Phrase]) -> list[Phrase]:
    usual = median(x.size for x in phrases)
    dropped = {x for x in phrases if x.size > 3.5 * usual or _EQUATION_NUMBER.fullmatch(x.text)}
    dropped.update(_line_numbers(phrases))
    lines = lines_of([x for x in phrases if x not in dropped])
    for edge, inner in (lines[:2], lines[:-3:-1]) if len(lines) > 1 else ():
        numbers = [x for x in edge if NUMBER.fullmatch(x.text)]
        apart = abs(edge[0].baseline - inner[0].baseline) > 1.7 * edge[0].size
        # A running head may have the number of a section too.
        most = 1 + any(re.search("[A-Za-z]{3}", x.text) for x in edge)
        if apart and len(numbers) <= most and (edge[0] in numbers or edge[-1] in numbers):
            dropped.update(edge)
    return [x for x in phrases if x not in dropped]


def _line_numbers(phrases: list[Phrase]) -> list[Phrase]:
    """Numbers that count up in the margin of the running text."""
    text = [x for x in phrases if len(x.text) > 40]
    columns: dict[int, list[Phrase]] = {}
    for phrase in (x for x in phrases if x.text.isdecimal() and len(x.text) < 6):
        if text and not any(x.left <= phrase.left <= x.right for x in text):
            columns.setdefault(round(phrase.right / 4), []).append(phrase)
    found = []
    for column in columns.values():
        steps = {int(b.text) - int(a.text) for a, b in pairwise(column)}
        beside = any(abs(x.baseline - y.baseline) < 1 for x in column for y in text)
        if beside and len(column) >= _FEWEST_LINE_NUMBERS and steps in ({1}, {5}):
            found += column
    return found
