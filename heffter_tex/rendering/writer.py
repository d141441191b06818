"""Blocks to text in one format, through that format's templates."""

from base64 import b64encode
from collections import Counter
from collections.abc import Sequence
from contextlib import suppress
from itertools import chain
from math import ceil, inf
from typing import NamedTuple
from urllib.parse import quote
from zlib import crc32

from heffter_tex.errors import HeffterError
from heffter_tex.literature import Work
from heffter_tex.rendering import blocks as b
from heffter_tex.rendering.dialects import DIALECTS
from heffter_tex.rendering.dialects.base import Target
from heffter_tex.rendering.dialects.typst import string
from heffter_tex.rendering.figures.shapes import Drawing, svg_grey, svg_text, tikz_pen
from heffter_tex.rendering.fitting import PANEL_GAP, Layout, Page, fit
from heffter_tex.rendering.options import Options
from heffter_tex.rendering.page_breaks import kept_together, may_break
from heffter_tex.rendering.panels import panel_maker
from heffter_tex.rendering.templating import Templates

# In points. A table taller than this could overrun the page if the host stretched its rows.
_TALL = 200
_NARROWEST_COLUMN = 170
_NARROWEST_CAPTION = 160
_TALLEST_PAIR = 330
# The share of the width that the templates give each table of a pair.
_HALF = 0.48


class Pictures(NamedTuple):
    """The files that a Markdown document links to, by name. `stem` is the document's own."""

    stem: str
    files: dict[str, str]


class Writer:
    """Writes a fragment or, given a `prefix` for its labels, the body of an appendix.

    Given `pictures`, those in Markdown are links, and their files are added to it.
    """

    def __init__(
        self,
        format: str,
        options: Options,
        page: Page,
        prefix: str | None = None,
        pictures: Pictures | None = None,
    ) -> None:
        self.dialect = DIALECTS[format]()
        self.templates = Templates(options.templates)
        self.options, self.page, self.prefix, self.pictures = options, page, prefix, pictures
        self.sets_pages = bool(prefix and options.preamble and self.dialect.paged)

    def template(self, name: str, /, **variables: object) -> str:
        """Run the template of that name in this format's folder."""
        return self.templates.render(
            f"{self.dialect.name}/{name}.{self.dialect.suffix}", **variables
        )

    def finish(self, body: str, command: str, figures: bool = False) -> str:
        """A whole output: the body under the comment that gives the command that made it."""
        comment = self.dialect.comment(command)
        return self.template("fragment", body=body, command=comment, figures=figures) + "\n"

    def write(self, blocks: Sequence[b.Block]) -> str:
        """The blocks in order, with a blank line between them."""
        numbers: Counter[str] = Counter()
        targets = {}
        for block in chain(*(x if isinstance(x, b.Pair) else [x] for x in blocks)):
            if self.prefix and isinstance(block, b.Table | b.Figure):
                noun = type(block).__name__
                numbers[noun] += 1
                targets[block.key] = Target(noun, numbers[noun], f"{self.prefix}:{block.key}")
        self.dialect.targets = targets
        texts = list(map(self._block, blocks))
        for span in kept_together(blocks)[::-1] if self.sets_pages else ():
            texts[span] = [self.template("together", body="\n\n".join(texts[span]))]
        return "\n\n".join(texts)

    def _block(self, block: b.Block) -> str:
        words = self.dialect.words
        match block:
            case b.Table():
                return self._table(block)
            case b.Pair():
                return self._pair(block)
            case b.Figure():
                return self._figure(block)
            case b.Paragraph(text):
                return words(text)
            case b.Heading(text):
                return self.template("heading", text=words(text), standalone=self.options.preamble)
            case b.Summary(items):
                return self.template("summary", items=[tuple(map(words, item)) for item in items])
            case b.References(items):
                return self.template("references", items=[Work(*map(words, x)) for x in items])
            case b.Values():
                return self._values(block)
            case b.Definition(lead, rows, closing):
                formula = self.dialect.formula
                return self.template(
                    "construction",
                    lead=lead and formula(lead),
                    rows=[list(map(formula, row)) for row in rows],
                    closing=words(closing),
                )

    def _values(self, values: b.Values) -> str:
        spelt = {key: self.dialect.formula(tex) for key, tex in values.items.items()}
        fingerprint = f"{crc32(repr(values.items).encode()):08x}"
        return self.template(
            "values", name=values.name, items=spelt.items(), fingerprint=fingerprint
        )

    def _pair(self, pair: b.Pair) -> str:
        half = self.page._replace(width=self.page.width * _HALF)
        tallest = min(self.page.height, _TALLEST_PAIR)
        with suppress(HeffterError):  # A table may not fit in half the width at all.
            layouts = [fit(table.parts, half, twin=table.twin) for table in pair]
            whole = all(x.height <= tallest and not x.is_cut_across for x in layouts)
            if whole and self.dialect.paged and half.width >= _NARROWEST_CAPTION:
                return self.template(
                    "pair",
                    tables=list(map(self._fitted, pair, layouts)),
                    level=layouts[0].height == layouts[1].height,
                )
        return "\n\n".join(map(self._table, pair))

    def _table(self, table: b.Table) -> str:
        skip = table.directive == "skip"
        page = self.page._replace(
            whole_columns=self.sets_pages and not (skip or self.options.height)
        )
        layout = fit(table.parts, page, self.dialect.paged, table.twin)
        if layout.height > page.height and skip and may_break(table) and self._lays_out_freely():
            long = fit(table.parts, page._replace(height=inf), twin=table.twin)
            piece, *others = chain(*long.shelves)
            if not others:
                panel = panel_maker(piece.part, self.dialect, self.options.style)(piece)
                frame = self._frame(table, one_piece=False)
                return self.template("long-table", panels=[panel], size=long.size, **frame)
        return self._fitted(table, layout)

    def _fitted(self, table: b.Table, layout: Layout) -> str:
        makers = {id(x): panel_maker(x, self.dialect, self.options.style) for x in table.parts}
        shelves = [
            [
                self.template(
                    "panel",
                    panel=makers[id(piece.part)](piece),
                    size=layout.size,
                    directive=table.directive if table.directive == "skip" or i == j == 0 else None,
                    beside=len(shelf) > 1,
                )
                for j, piece in enumerate(shelf)
            ]
            for i, shelf in enumerate(layout.shelves)
        ]
        whole = layout.height <= self.page.height and not layout.flowing
        return self.template(
            "table",
            shelves=shelves,
            heights=[ceil(height) for height in layout.heights],
            whole=whole,
            size=layout.size,
            gap=PANEL_GAP,
            flowing=layout.flowing,
            tall=layout.height > _TALL,
            width=self._width_to_warn_of(layout.width),
            **self._frame(table, whole),
        )

    def _lays_out_freely(self) -> bool:
        """Whether the pages are ours, and the user has said nothing of how tables should look."""
        names = (f"{self.dialect.name}/{x}.{self.dialect.suffix}" for x in ("table", "panel"))
        restyled = self.options.height or any(map(self.templates.is_replaced, names))
        return self.sets_pages and not restyled

    def _width_to_warn_of(self, width: float) -> int | None:
        return int(width) if width > _NARROWEST_COLUMN and not self.sets_pages else None

    def _figure(self, figure: b.Figure) -> str:
        frame = self._frame(figure, one_piece=True)
        if self.dialect.name == "latex":
            return self.template(
                "figure",
                drawing=figure.drawing,
                words=self.dialect.words,
                pen=tikz_pen,
                width=self._width_to_warn_of(figure.drawing.width),
                **frame,
            )
        picture = svg(figure.drawing, self.templates)
        if self.dialect.name == "typst":
            return self.template("figure", svg=string(picture), drawing=figure.drawing, **frame)
        if self.pictures is None:
            address = "data:image/svg+xml;base64," + b64encode(picture.encode()).decode()
        else:
            # A fragment's picture is named by its contents, as the fragment may be pasted anywhere.
            name = f"{figure.key}-{crc32(picture.encode()):08x}.svg"
            name = f"{self.pictures.stem}-{figure.key}.svg" if self.prefix else name
            self.pictures.files[name], address = picture, quote(name)
        return self.template("figure", address=address, description=figure.drawing.title, **frame)

    def _frame(self, block: b.Table | b.Figure, one_piece: bool) -> dict[str, object]:
        """The caption, the label and the placement."""
        options, target = self.options, self.dialect.targets.get(block.key)
        captioned = target or options.caption or options.label or options.floating
        # In an appendix everything keeps its place, so that nothing drifts out of its section.
        floating = not target and captioned and one_piece
        return {
            "caption": self.dialect.words(block.caption) if captioned else None,
            "label": target.label if target else options.label,
            "number": target.number if target else None,
            "floating": bool(floating) and options.floating is not False,
        }


def svg(drawing: Drawing, templates: Templates) -> str:
    """A drawing as an SVG file."""
    return templates.render("svg/figure.svg", drawing=drawing, words=svg_text, grey=svg_grey) + "\n"
