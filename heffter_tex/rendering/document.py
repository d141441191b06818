"""Whole outputs: a fragment, or an appendix."""

import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from math import inf

from heffter_tex import limits
from heffter_tex.arrays.kinds import ZERO_SUM
from heffter_tex.arrays.specimen import Specimen
from heffter_tex.embeddings.facts import Facts
from heffter_tex.errors import HeffterError
from heffter_tex.rendering import notation, specimens
from heffter_tex.rendering.blocks import Block, Figure, Paragraph, Table, UserText, Words
from heffter_tex.rendering.command import command
from heffter_tex.rendering.fitting import HOST_PAGE, Page
from heffter_tex.rendering.options import (
    FIGURES,
    KINDS,
    SECTIONS,
    TEXT_FORMATS,
    Options,
    choose,
    points,
)
from heffter_tex.rendering.sections import FRAGMENTS, SECTION_WRITERS
from heffter_tex.rendering.sections.request import Request
from heffter_tex.rendering.writer import Pictures, Writer, svg

# The height leaves room for a caption. Three strips fill a page.
_OWN_PAGES = {"a4": Page(452, 660, 205, 9), "letter": Page(469, 612, 192, 9)}
_SCREEN = Page(width=640, height=inf, strip=inf)


def size_limit(kind: str) -> limits.Limit:
    """The limit on the arrays for which a kind of output is written."""
    if kind in FIGURES:
        return limits.FIGURE
    return limits.MATHEMATICS if kind == "values" else limits.TEXT


def render(
    facts: Facts | Specimen,
    kind: str,
    format: str,
    options: Options,
    origin: Sequence[str] = (),
    pictures: Pictures | None = None,
) -> str:
    """One of the `KINDS`, or the "appendix". The last two arguments are for the command line."""
    choose("the kind", kind, (*KINDS, "appendix"))
    choose("the format", format, (*TEXT_FORMATS, "svg") if kind in FIGURES else TEXT_FORMATS)
    options.require_meaningful(kind)
    if isinstance(facts, Specimen):
        return _of_specimen(facts, kind, format, options, origin)
    if options.shift:
        raise HeffterError(f"a shifted {facts.array.label} is not one; --shift is for a block")
    size_limit(kind).enforce(*facts.array.entries.shape)
    if kind not in ("base-blocks", "block-figure"):  # Any simple orderings give blocks.
        facts.verify_directions()
    request = _request(facts, kind, format, options)
    return _written(request, kind, format, command(kind, facts, format, options, origin), pictures)


def _of_specimen(
    specimen: Specimen, kind: str, format: str, options: Options, origin: Sequence[str]
) -> str:
    made_by, page = command(kind, None, format, options, origin), _page(kind, format, options)
    if kind == "array":
        return specimens.fragment(specimen, format, options, made_by, page)
    if kind != "appendix":
        raise specimens.not_for(specimen, f"the {kind} table")
    sums = specimen.kind.in_integers
    blocks: list[Block] = [
        Paragraph(
            "@array@ has been verified by computation. Partial sums, base blocks and faces are "
            "defined only for arrays in a cyclic group, so none are given."
        ),
        specimens.table(specimen, replace(options, sums=sums)),
    ]
    title = specimens.title(specimen)
    writer = Writer(format, options, page, options.label or f"heffter:{notation.stem_of(specimen)}")
    return _whole(writer, blocks, (title, specimen.name, specimen.kind.name), made_by)


def other_accounts(
    facts: Facts | Specimen, kind: str, format: str, options: Options, origin: Sequence[str]
) -> Iterator[str]:
    """What `render` could as truly say: zero sums in the words for any sums, a list as a grid."""
    if isinstance(facts, Specimen):
        return
    usual = _request(facts, kind, format, options)
    as_grid = replace(options, layout="grid") if options.layout == "auto" else options
    made_by = command(kind, facts, format, options, origin)
    for cycles in {usual.speaks_of_cycles, False}:
        with suppress(HeffterError):  # It may not fit the page.
            request = usual._replace(options=as_grid, speaks_of_cycles=cycles)
            yield _written(request, kind, format, made_by)
    if kind == "construction" or options.mark_rules:
        yield _written(usual._replace(as_released=True), kind, format, made_by)


def _request(facts: Facts, kind: str, format: str, options: Options) -> Request:
    zero_sum = facts.parameters.array_kind == ZERO_SUM
    return Request(facts, options, _page(kind, format, options), speaks_of_cycles=zero_sum)


def _written(
    request: Request, kind: str, format: str, made_by: str, pictures: Pictures | None = None
) -> str:
    if kind == "appendix":
        return _appendix(request, format, made_by, pictures)
    block, options = FRAGMENTS[kind](request), request.options
    if options.caption and isinstance(block, Table | Figure):
        block = block._replace(caption=UserText(options.caption, options.latex_text))
    dialect = "markdown" if format == "svg" else format
    writer = Writer(dialect, options, request.page, None, pictures)
    if format == "svg" and isinstance(block, Figure):
        return svg(block.drawing, writer.templates)
    blocks = block if isinstance(block, list) else [block]
    return writer.finish(writer.write(blocks), made_by, figures=kind in FIGURES)


def _page(kind: str, format: str, options: Options) -> Page:
    page = _OWN_PAGES[options.paper] if kind == "appendix" else HOST_PAGE
    if format in ("markdown", "svg"):
        page = _SCREEN
    elif not options.preamble:
        page = HOST_PAGE
    if options.width is not None:
        own_page = kind == "appendix" and options.preamble and page is not _SCREEN
        if own_page and points(options.width) > page.width:
            raise HeffterError(
                f"the text of the appendix is {page.width:g}pt wide; give a smaller --width, or "
                "use --no-preamble for a page of your own"
            )
        page = page._replace(width=points(options.width))
    if options.height is not None:
        height = points(options.height)
        page = page._replace(height=height, strip=min(page.strip, height), strips=1)
    return page


def _without_latex(text: str) -> str:
    return re.sub(r"\\[A-Za-z]+(?=\{)|\\\W|[\\${}]", "", text)


def _title(request: Request, label: str) -> str:
    facts = request.facts
    words = ["globally simple"] if facts.verdict.globally_simple else []
    words += ["integer"] if facts.verdict.integer and request.speaks_of_cycles else []
    article = (
        ("an" if words[0] == "integer" else "a") if words else notation.article(facts.parameters)
    )
    return " ".join([article.capitalize(), *words, label])


def _appendix(request: Request, format: str, made_by: str, pictures: Pictures | None) -> str:
    options, facts = request.options, request.facts
    sections = dict.fromkeys(options.sections or SECTIONS)
    blocks = [block for name in sections for block in SECTION_WRITERS[name](request)]
    if not blocks:
        raise HeffterError(
            "this array has no figure that an appendix would show; add other --sections"
        )
    prefix = options.label or f"heffter:{notation.stem(facts.array)}"
    writer = Writer(format, options, request.page, prefix, pictures)
    p = facts.parameters
    bookmark = f"Heffter array, {p.m} by {p.n}, t = {p.t}"
    titles = _title(request, request.label), _title(request, p.label), bookmark
    return _whole(writer, blocks, titles, made_by)


def _whole(writer: Writer, blocks: list[Block], titles: tuple[str, str, str], made_by: str) -> str:
    """`titles` are for the page, for the properties of a PDF and for a bookmark."""
    options, format, prefix = writer.options, writer.dialect.name, writer.prefix
    title: Words = titles[0]
    if options.title:
        title = UserText(options.title, options.latex_text)
    plain_title, plain_author = (
        writer.dialect.metadata(_without_latex(text) if options.latex_text else text)
        for text in (options.title or titles[1], options.author or "")
    )
    figures = any(isinstance(block, Figure) for block in blocks)
    body = writer.template(
        "appendix",
        body=writer.write(blocks),
        title=writer.dialect.words(title),
        author=writer.dialect.words(UserText(options.author or "", options.latex_text))
        if options.author
        else None,
        bookmark=None if options.title else titles[2],
        plain_title=plain_title,
        label=prefix,
        standalone=options.preamble,
        paper=options.paper,
    )
    if format == "latex" and options.preamble:
        from heffter_tex.rendering.pylatex_bridge import standalone

        preamble = writer.template("preamble", title=plain_title, author=plain_author)
        body = standalone(body, preamble, options.paper, figures)
    return writer.finish(body, made_by, figures)
