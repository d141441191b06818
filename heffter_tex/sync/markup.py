"""The markup of regions in each format: what is mere layout, and where the tables are.

The patterns are for text without the spaces that do not matter. Markup that is not listed counts as
part of what a region says, so an edit cannot hide behind it. Rows are added and never taken away.
"""

import re
from base64 import b64decode
from collections.abc import Callable
from typing import NamedTuple

MarkupRows = list[list[str]]


class Markup(NamedTuple):
    """`spellings` are pairs of a pattern and what stands for it. `rows` reads a `panel`."""

    spellings: list[tuple[str, str]]
    panel: str
    rows: Callable[[re.Match[str]], MarkupRows]
    picture: str
    drawn: Callable[[str], str]
    layout: list[str]


def _latex_rows(panel: re.Match[str]) -> MarkupRows:
    body = re.sub(r"\\hline ?|\\cline\{\d+-\d+\}", "", panel[1])
    return [list(map(_latex_cell, row.split("&"))) for row in body.split("\\\\") if row]


def _latex_cell(cell: str) -> str:
    cell = re.sub(r"^\\multicolumn\{1\}\{[lr|]+\}\{(.*)\}$", r"\1", cell)
    if "\\text{" not in cell:
        return cell
    # Words and formulas may be nested either way round.
    return re.sub(r"\\text|[{}$]", "", cell)


def _tikz(picture: str) -> str:
    """Its labels, and its points with y growing upwards."""
    labels = re.findall(r"\\selectfont ?(.*?)\};", picture)
    points = [tuple(map(float, x)) for x in re.findall(_POINT, picture)]
    if "y=-1pt" in picture:
        height = points[1][1]
        points[2:] = [(max(0.0, x), max(0.0, round(height - y, 1))) for x, y in points[2:]]
    return _drawn(labels, repr(sorted(set(points))))


def _svg(picture: str) -> str:
    return _drawn(re.findall(r"<text[^>]*>(.*?)</text>", picture), picture)


def _drawn(labels: list[str], geometry: str) -> str:
    # The vertices of a block figure may stand to scale or evenly: its labels say all.
    on_a_circle = any("shared difference" in label for label in labels)
    return repr(labels) if on_a_circle else repr(labels) + geometry


def _data_uri(encoded: str) -> str:
    try:
        return _svg(b64decode(encoded.replace(" ", "")).decode())
    except ValueError:
        return encoded


def _typst_rows(panel: re.Match[str]) -> MarkupRows:
    width, cells = int(panel[1]), re.findall(_TYPST_CELL, panel[2])
    bare = [re.sub(r'^["\[]|["\]]$', "", cell) for cell in cells]
    return [bare[at : at + width] for at in range(0, len(bare), width)]


def _markdown_rows(panel: re.Match[str]) -> MarkupRows:
    head, _, *rows = panel[0].removesuffix("¶").split("¶")
    return [row[1:-1].split("|") for row in (head, *rows)]


_POINT = r"\((-?\d+(?:\.\d+)?)(?:pt)?,(-?\d+(?:\.\d+)?)(?:pt)?\)"
_LENGTHS = (
    "arraycolsep|parskip|abovecaptionskip|emergencystretch|hangindent|extrarowheight|thinmuskip|"
    "mathsurround|leftmargin|labelwidth|labelsep|itemindent|topsep|itemsep|parsep"
)
_LATEX = Markup(
    spellings=[
        (r"\\boldsymbol\b", r"\\mathbf"),
        (r"\\kern0pt\\relax ?", r"\\mbox{}"),
        (r"\\unexpanded\{\\ifdefined\\href\\href\{https://arxiv.org/abs/([\d.]+)\}"
         r"\{(arXiv:\1)\}\\else \2\\fi\}", r"\2"),
        (r"\\expandafter\\gdef\\csname heffter/([\w:.-]+)/([\w-]+) ?\\endcsname"
         r"\{\\ensuremath(\{.*?\})\}(?=\\expandafter|$)", r"\\heffterdefine{\1}{\2}\3"),
        (r"\\item\[\\textbf\{(\w+)\}\\hfill\]", r"\\item[\1]"),
    ],
    panel=r"\$\\begin\{array\}(?:\[t\])?\{[lr|]+\}(.*?)\\end\{array\}\$",
    rows=_latex_rows,
    picture=r"\\begin\{tikzpicture\}(.*?)\\end\{tikzpicture\}",
    drawn=_tikz,
    layout=[
        r"\\providecommand\{\\heffter\}.*?(?=\\heffterdefine\{[\w:.-]+\}\{label\})",
        r"\\unexpanded\{\\ifdim\\linewidth.*?\\fi\}",
        r"\\unexpanded\{\\csname@namedef.*?\\csname@caption\\endcsname\}\}",
        r"\\unexpanded\{\\penalty0\\relax\\ifdim.*?\\fi\}|\\unexpanded\{\\nointerlineskip\}",
        r"\\expandafter\\def\\csname@captype\\endcsname\{\w+\}",
        r"\{\\footnotesize\\tablename~\\thetable,continued\\par\}",
        r"\\def\\makelabel#1\{\\textbf\{#1\}\\hfil\}",
        rf"\\setlength\{{\\(?:{_LENGTHS})\}}\{{[\d.]+\w\w\}}|\\(?:{_LENGTHS})=[\d.]+\w\w",
        r"\\(?:def\\arraystretch|renewcommand\{\\arraystretch\}|linespread)\{1\}",
        r"\\ifdefined\\extrarowheight\\setlength\{\\extrarowheight\}\{0pt\}\\fi",
        r"\\fontsize\{[\d.]+\}\{[\d.]+\}|\\catcode45=12|\\mbox(?!\{\})",
        r"\\(?:addvspace|vspace|hspace)\{[\d.]+(?:pt|\\medskipamount)\}",
        r"\\begin\{minipage\}(?:\[[tb]\])?\{[\d.]*\\linewidth\}|\\begin\{list\}\{\}",
        r"\\begin\{(?:table|figure)\}\[htbp\]|\\begin\{center\}",
        r"\\end\{(?:table|figure|center|minipage|list)\}",
        r"\\(?:par|noindent|centering|smallskip|medskip|nointerlineskip|selectfont|relax|hfill"
        r"|ignorespaces|begingroup|endgroup|item|unskip)(?![A-Za-z])",
    ],
)  # fmt: skip

_TYPST_CELL = r'(?:strong\("[^"]*"\)|"[^"]*")(?:\+sub\("\w+"\))?|\[(?:\$[^$]*\$|[^]$])*\]'
_TYPST_RULE = r"grid\.hline\([^()]*\)"
_TYPST = Markup(
    spellings=[
        (r'#link\("https://arxiv.org/abs/([\d.]+)"\)\[(arXiv:\1)\];', r"\2"),
        (r'#label\("[^"]*"\)', r"\g<0>\n"),
    ],
    panel=r"grid\(columns:([1-9]\d*),rows:.*?else\{right\}\)(?:,stroke:[^{]*\{0\.4pt\})?"
    rf"((?:,(?:{_TYPST_CELL}|{_TYPST_RULE}))*+)\)",
    rows=_typst_rows,
    picture=r'image\(bytes\("(<svg.*?</svg>)\\n"\),format:"svg",width:[\d.]+pt\)',
    drawn=_svg,
    layout=[
        r"#align\(center,block\(sticky:true,.*?continued\]\)\)",
        r"context if query\(selector\(metadata\).*?continued\]\)\)\}|#?metadata\(none\)",
        r"#show figure:set block\([^()]*\)|set (?:text|par|align)\([^()]*\)",
        r"#?block\(breakable:false(?:,width:100%)?(?:,spacing:2pt)?",
        r"stack\((?:dir:ltr,)?spacing:[\d.]+pt,|#align\(center,|#par\(hanging-indent:2em\)",
        r"#figure\((?:kind:table,)?(?:placement:auto,)?caption:(?:figure.caption\(position:top\))?",
        r"grid\(columns:\(1fr,1fr\),column-gutter:[\d.]+pt,align:\w+,|\bstrong(?=\[)",
    ],
)
_MARKDOWN = Markup(
    spellings=[(r"\[(arXiv:([\d.]+))\]\(https://arxiv.org/abs/\2\)", r"\1")],
    panel=r"(?:\|[^¶]*\|¶){3,}",
    rows=_markdown_rows,
    picture=r"data:image/svg\+xml;base64,([^)]*)",
    drawn=_data_uri,
    layout=["•"],
)
MARKUP = {"latex": _LATEX, "typst": _TYPST, "markdown": _MARKDOWN}
