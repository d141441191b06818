"""From glyphs to phrases: runs of text that no wide gap divides, spelt as in TeX."""

import re
from dataclasses import dataclass
from itertools import groupby

import numpy as np

from heffter_tex.reading.formats.pdf.page import FENCE, Box, Glyph

# Gaps, in ems. A thin space is 0.17, the space round an operator 0.22, and that between words 0.33.
_WITHIN_A_WORD, _WITHIN_A_FORMULA, _BETWEEN_WORDS = 0.19, 0.4, 0.72
# Times shrinks a space to 0.13. An italic capital is followed by a gap, and an f overhangs.
_AFTER_A_CAPITAL, _AFTER_A_SMALL_LETTER, _AFTER_AN_F = 0.13, 0.08, 0.03
_WIDEST_FRACTION, _MOST_FRACTIONS = 250, 400
_ESCAPED = str.maketrans(
    {"\\": "∖", "{": r"\{", "}": r"\}", "→": r"\rightarrow ", "←": r"\leftarrow "}
    | {"↑": r"\uparrow ", "↓": r"\downarrow ", "⋃": "∪", "∑": "∑ "}
    | dict.fromkeys("$%&#_^", " ")
)
_NEGATED = {"≡": "≢", "=": "≠", "∈": "∉", "|": "∤"}
NUMBER = re.compile(r"[-+±∓–\ufffd]? ?\d+")
_WORD = re.compile(r"(?<![\\a-z])[a-z]{2}")


@dataclass(eq=False, slots=True)
class Phrase:
    """`order` is its place in the order of printing."""

    text: str
    left: float
    right: float
    baseline: float
    size: float
    order: int = 0

    @property
    def box(self) -> Box:
        rise = 0.8 * self.size
        return Box(self.left, self.baseline - 0.3 * rise, self.right, self.baseline + rise)


def phrases(glyphs: list[Glyph], rules: list[Box]) -> list[Phrase]:
    glyphs = [
        x._replace(text=x.text.translate(_ESCAPED)) if ord(x.text[0]) in _ESCAPED else x
        for x in glyphs
    ]
    uprights = [x for x in rules if x.top - x.bottom > x.right - x.left]
    found: list[Phrase] = []
    for word in map(_spelt, _words(_with_fractions(glyphs, rules))):
        if found and _goes_on(found[-1], word, uprights):
            found[-1].text += f" {word.text}"
            found[-1].right = word.right
        else:
            word.order = len(found)
            found.append(word)
    for phrase in (x for x in found if "\u0338" in x.text):
        phrase.text = re.sub(
            "\u0338 ?([≡=∈|])|([≡=∈|]) ?\u0338", lambda m: _NEGATED[m[1] or m[2]], phrase.text
        )
    return found


def _words(glyphs: list[Glyph]) -> list[list[Glyph]]:
    words: list[list[Glyph]] = []
    reach = size = 0.0
    for glyph in glyphs:
        last = words[-1][-1] if words else None
        em, step = max(size, glyph.size), abs(glyph.baseline - last.baseline) if last else 0
        if (
            last
            and glyph.left - reach < _widest_gap(last, glyph) * em
            and glyph.left > words[-1][0].left - 0.1 * em
            and step < (0.2 if glyph.size == last.size == size else 0.8) * em
            and FENCE not in (glyph.text, last.text)
        ):
            words[-1].append(glyph)
            reach, size = max(reach, glyph.right), em
        else:
            words.append([glyph])
            reach, size = glyph.right, glyph.size
    return words


def _widest_gap(last: Glyph, glyph: Glyph) -> float:
    """The widest gap that can lie between the two within one word."""
    if last.size != glyph.size or not glyph.text.isalpha():
        return _WITHIN_A_WORD
    if last.text.isupper():
        return _AFTER_A_CAPITAL
    if last.text[-1] == "f":
        return _AFTER_AN_F
    return _AFTER_A_SMALL_LETTER if last.text.isalpha() or last.text == ")" else _WITHIN_A_WORD


def _spelt(word: list[Glyph]) -> Phrase:
    base = word[0]
    if all(glyph.size == base.size for glyph in word):
        text = "".join([glyph.text for glyph in word])
        return Phrase(text, base.left, word[-1].right, base.baseline, base.size)
    base = max(word, key=lambda glyph: round(glyph.size, 1))

    def level(glyph: Glyph) -> str:
        rise = (glyph.baseline - base.baseline) / base.size
        small = glyph.size < 0.92 * base.size
        return "^" if small and rise > 0.15 else "_" if small and rise < -0.05 else ""

    levels = list(map(level, word))
    for at in range(1, len(word)):
        # A script of a script belongs to it, however high it stands.
        if levels[at - 1] and word[at].size < 0.92 * word[at - 1].size:
            levels[at] = levels[at - 1]
    text = ""
    for mark, pairs in groupby(zip(levels, word, strict=True), lambda pair: pair[0]):
        run = [glyph for _, glyph in pairs]
        text += f"{mark}{{{_spelt(run).text}}}" if mark else "".join(x.text for x in run)
    return Phrase(text, word[0].left, max(x.right for x in word), base.baseline, base.size)


def _goes_on(phrase: Phrase, word: Phrase, uprights: list[Box]) -> bool:
    em, last = max(phrase.size, word.size), phrase.text.rpartition(" ")[2]
    gap = (word.left - phrase.right) / em
    if abs(word.baseline - phrase.baseline) > 0.2 * em or not -1 < gap < _BETWEEN_WORDS:
        return False
    if FENCE in (phrase.text, word.text):
        return False
    if NUMBER.fullmatch(phrase.text):
        between = Box(phrase.right, word.baseline, word.left, word.baseline + 1)
        if NUMBER.fullmatch(word.text) or any(between.touches(x) for x in uprights):
            return False
    return gap < _WITHIN_A_FORMULA or bool(_WORD.search(last) or _WORD.search(word.text))


def _with_fractions(glyphs: list[Glyph], rules: list[Box]) -> list[Glyph]:
    """A fraction is a rule just as wide as what is printed, in one go, above and below it."""
    bars = [x for x in rules if x.top - x.bottom < x.right - x.left < _WIDEST_FRACTION]
    lefts, _, baselines, sizes = np.array([glyph[1:] for glyph in glyphs]).T
    kept = dict(enumerate(glyphs))
    for bar in sorted(bars[:_MOST_FRACTIONS], key=lambda x: x.right - x.left):
        rise = (baselines - bar.top) / sizes
        near = (bar.left - 0.7 < lefts) & (lefts < bar.right - 1) & (rise > -1.15) & (rise < 0.85)
        # Lines above and below may reach in, so take the run that crosses the bar.
        for _, pairs in groupby(enumerate(np.flatnonzero(near).tolist()), lambda x: x[1] - x[0]):
            run = [at for _, at in pairs if at in kept]
            if run and (fraction := _fraction([kept[at] for at in run], bar, sizes[run[0] - 1])):
                kept[run[0]] = fraction
                for at in run[1:]:
                    del kept[at]
                break
    return list(kept.values())


def _fraction(parts: list[Glyph], bar: Box, size_before: float) -> Glyph | None:
    above, below = ([x for x in parts if (x.baseline > bar.top) == up] for up in (True, False))
    left, right = min(x.left for x in parts), max(x.right for x in parts)
    if not (above and below and left - bar.left < 1.2 and abs(right - bar.right) < 1.8):
        return None
    top, bottom = ("".join(_spelt(x).text for x in _words(side)) for side in (above, below))
    size = max(float(size_before), *(x.size for x in parts))
    return Glyph(rf"\frac{{{top}}}{{{bottom}}}", left, right, bar.top - 0.29 * size, size)
