"""A name as TeX spells it."""

import re
import unicodedata

from heffter_tex.wording import GREEK


def name_as_tex(name: str) -> str:
    r"""A letter, perhaps Greek or with an index; any other name as a word.

    >>> print(*map(name_as_tex, ["x1", "alpha", "λ", "half"]))
    x_{1} \alpha \lambda \mathit{half}
    """
    stem, index = re.findall(r"(.[^_\d]*)_?(.*)", name)[0]
    if len(stem) == 1 and not stem.isascii():
        word = unicodedata.name(stem).split()[-1].lower()
        stem = {"lamda": "lambda", "l": "ell", "omicron": "o"}.get(word, word)
    if stem in (*GREEK, "ell"):
        letter = "\\" + ("varepsilon" if stem == "epsilon" else stem)
    else:
        letter = stem if len(stem) == 1 else rf"\mathit{{{_in_ascii(stem)}}}"
    return f"{letter}_{{{_in_ascii(index)}}}" if _in_ascii(index) else letter


def _in_ascii(word: str) -> str:
    return "".join(
        c if c.isascii() else unicodedata.name(c).split()[-1].lower() for c in word if c != "_"
    )
