"""One LaTeX cell: its decoration is taken off, and a command we do not know is never guessed at."""

import re
from functools import cache, lru_cache
from typing import Any

from heffter_tex.reading.formats.cells import parse_cell
from heffter_tex.reading.formats.scan import Cell

_LONGEST = 1500
_MARKUP = re.compile(r"[\\{}$~^|]")
# The usual way to circle an entry.
_NODE = re.compile(
    r"\\tikz\s*(?:\[[^][]*\])?\s*\{\s*\\node[^{};]*(\{(?:[^{}]|\{[^{}]*\})*\});\s*\}"
)
_RULE_MARK = re.compile(r"(?<=[\d}])_\{\\mathtt\{[A-Za-z]\d*\}\}$")
_HEAD = re.compile(r"[RCs]_\{\d+\}")

# Each command with its arguments in pylatexenc's notation. Of these, the last one is printed:
_WRAPPERS = {
    **dict.fromkeys(
        "mathbf mathrm mathit mathsf mathtt mathnormal boldsymbol bm pmb symbf textbf textit "
        "textrm textsf texttt textsl textup textnormal text emph underline uline boxed fbox "
        "mbox hbox ensuremath num numprint hl circled Circled mathclap mathllap mathrlap llap "
        "rlap smash mathord mathbin centerline".split(),
        "{",
    ),
    **dict.fromkeys(("textcolor", "mathcolor", "colorbox"), "[{{"),
    **dict.fromkeys(("makebox", "framebox"), "[[{"),
    **dict.fromkeys(("makecell", "thead", "shortstack", "tablenum"), "[{"),
    "fcolorbox": "[{{{",
    "raisebox": "{[[{",
    "scalebox": "{[{",
    "multirow": "[{{{",
    "tikzmarknode": "[{{",
    "alert": "{",
}
# These print nothing that matters:
_SILENT = {
    **dict.fromkeys(
        "bf it rm sf tt em bfseries itshape rmfamily sffamily ttfamily normalfont boldmath tiny "
        "scriptsize footnotesize small normalsize large Large LARGE huge Huge displaystyle "
        "textstyle scriptstyle scriptscriptstyle quad qquad enspace thinspace negthinspace "
        "space hfill hfil hss centering raggedleft raggedright arraybackslash strut mathstrut "
        "bigstrut relax null protect selectfont xspace nobreakspace , ; : ! > / ( )".split(),
        "",
    ),
    **dict.fromkeys(" \n", ""),
    **dict.fromkeys(
        "phantom hphantom vphantom label tikzmark footnote tnote mspace SetCell".split(),
        "{",
    ),
    **dict.fromkeys(("cellcolor", "color"), "[{"),
    **dict.fromkeys(("hspace", "vspace"), "*{"),
    "rule": "[{{",
    "fontsize": "{{",
}
_SYMBOLS = {
    **dict.fromkeys(("textminus", "textendash", "textemdash", "minus"), "-"),
    **dict.fromkeys(
        "cdot cdotp centerdot bullet textbullet textperiodcentered circ square Box emptyset "
        "varnothing times ast star _ none".split(),
        "·",
    ),
}


class _Unknown(Exception):
    pass


@lru_cache(maxsize=4096)
def parse_latex_cell(source: str) -> Cell:
    """An integer, None for an empty cell, or else the source.

    >>> parse_latex_cell(r"\\cellcolor{gray!25}$\\mathbf{-20}$"), parse_latex_cell(r"\\bar{3}")
    (-20, '\\\\bar{3}')
    """
    source = source.strip().removesuffix("\\")  # What stripping leaves of a control space.
    if len(source) > _LONGEST or _HEAD.fullmatch(source):
        return source
    source = _RULE_MARK.sub("", source)
    if not _MARKUP.search(bare := source.strip("$")):
        return parse_cell(bare)
    return _decorated(source)


def _decorated(source: str) -> Cell:
    from pylatexenc.latexwalker import LatexWalker

    if re.search(r"-\W*\{\s*-", source):
        return source  # Two minus signs, which must not pass for an en dash.
    text = _NODE.sub(lambda node: node[1], source)
    text = re.sub(r"(?<=\d)(?:\\,|\{,\})(?=\d{3}(?!\d))", "", text)  # 1\,000
    text = re.sub(r"(?<=[\d}])\$?\^\{?(?:\*|\\ast|\\star|\\d?dagger)\}?", "", text)  # 5^*
    text = re.sub(
        r"\\(?:kern|mkern|hskip)\s*-?[\d.]+\s*[a-z]{2}|^\*\([\w!]+\)|^\|[^|]*\|", "", text
    )
    try:
        walker = LatexWalker(text.replace("$", ""), latex_context=_context(), tolerant_parsing=True)
        nodes, _, length = walker.get_latex_nodes()
        cell = parse_cell(_printed(nodes)) if length == len(walker.s) else source
    except Exception:  # The tolerant parser still fails in many ways on broken input.
        return source
    return source if isinstance(cell, str) else cell


@cache
def _context() -> Any:
    import logging

    from pylatexenc.macrospec import LatexContextDb, MacroSpec

    logging.getLogger("pylatexenc").setLevel(logging.CRITICAL)
    context = LatexContextDb()
    specs = [MacroSpec(name, signature) for name, signature in (_WRAPPERS | _SILENT).items()]
    context.add_context_category("cells", macros=specs)
    context.set_unknown_macro_spec(MacroSpec(""))
    return context


def _printed(nodes: list[Any]) -> str:
    text = ""
    for node in nodes:
        name = getattr(node, "macroname", None)
        if hasattr(node, "chars"):
            text += node.chars.replace("~", " ")
        elif name in _WRAPPERS:
            text += _printed(node.nodeargd.argnlist[-1:])
        elif name in _SYMBOLS:
            text += _SYMBOLS[name]
        elif hasattr(node, "delimiters"):
            text += _printed(node.nodelist)
        elif name not in _SILENT:
            raise _Unknown
    return text
