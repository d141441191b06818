"""The commands that write an array: appendix, table and export."""

from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from heffter_tex import limits
from heffter_tex.cli import parameters as shared
from heffter_tex.cli.outputs import SUFFIXES, Output, deliver, format_for
from heffter_tex.cli.parameters import option
from heffter_tex.cli.terminal import note, progress
from heffter_tex.errors import EngineError, HeffterError
from heffter_tex.rendering.options import KINDS, TEXT_FORMATS

if TYPE_CHECKING:
    from heffter_tex.pdf.engines import Engine

_APPENDIX_FORMATS = (*TEXT_FORMATS, "pdf")
_TABLE_FORMATS = (*TEXT_FORMATS, "svg")
_EXPORT_FORMATS = ("json", "csv", "sage")


@click.command()
@shared.array_options
@option(
    "--format formats",
    "Default: latex. Repeatable with -d.",
    click.Choice(_APPENDIX_FORMATS),
    multiple=True,
)
@shared.output_option
@option(
    "-d --directory",
    "Write appendix-nN-tT.tex, .md and .pdf here.",
    click.Path(file_okay=False),
    "DIR",
)
@option(
    "--engine",
    "Default: the first of these that is installed.",
    click.Choice(("pdflatex", "xelatex", "lualatex", "typst")),
)
@option(
    "--timeout",
    "For each run of the engine.",
    click.FloatRange(0, 1e6, min_open=True),
    "SECONDS",
    default=limits.ENGINE_SECONDS,
)
@shared.appendix_options
@shared.templates_option
def appendix(
    formats: tuple[str, ...],
    output: str | None,
    directory: str | None,
    engine: str | None,
    timeout: float,
    **given: Any,
) -> None:
    """Write a verified appendix on one array.

    It has the array, its partial sums, base blocks, orderings, faces and genus.

    \b
    heffter-tex appendix -n 13 -t 169 -o appendix.pdf
    heffter-tex appendix --from paper.tex --index 2 --no-preamble -o appendix.tex
    """
    from heffter_tex.arrays.specimen import Specimen
    from heffter_tex.cli.request import load, rendering_options
    from heffter_tex.rendering.document import render
    from heffter_tex.rendering.notation import stem, stem_of

    if directory is None and len(formats) <= 1:
        formats = (format_for(next(iter(formats), None), output, _APPENDIX_FORMATS),)
    elif directory is None or output:
        raise HeffterError(
            "several formats need -d DIR, and one file needs -o FILE; give one of the two"
        )
    formats = formats or ("latex", "markdown", "pdf")
    options, limit = rendering_options(given), limits.TEXT
    if "pdf" in formats:
        from heffter_tex.pdf.engines import find_engine

        if not options.preamble:
            raise HeffterError("a PDF needs a preamble; leave out --no-preamble, or ask for LaTeX")
        typesetter = find_engine(engine)
        limit = typesetter.limit
    with progress("Building the appendix"):
        facts, origin, notes = load(given, limit)
        name = f"appendix-{stem_of(facts) if isinstance(facts, Specimen) else stem(facts.array)}"
        paths = {
            x: str(Path(directory, name + SUFFIXES[x][0])) if directory else output for x in formats
        }
        texts = {x: Output(path) for x, path in paths.items() if x != "pdf"}

        @cache  # The engine reads the same source that is written out.
        def source(format: str) -> str:
            pictures = texts[format].links if format in texts else None
            return render(facts, "appendix", format, options, origin, pictures)

        for format, text in texts.items():
            text.content = source(format)
    deliver(list(texts.values()), notes, given["source"])
    if "pdf" not in formats:
        return
    if engine is None and typesetter.name == "typst":
        note("No TeX was found on PATH, so Typst sets the PDF.")
    target = Output(paths["pdf"])
    size = len(facts.members[0]) if isinstance(facts, Specimen) else max(facts.array.entries.shape)
    typst_will_do = size <= limits.TYPST_PDF.largest and not options.latex_text
    try:
        target.content, warnings = _typeset(
            source, typesetter, timeout, typst_will_do and not engine
        )
    except EngineError as error:
        raise target.with_log_kept(error, name) from error
    deliver([target], warnings, given["source"])


def _typeset(
    source: Callable[[str], str], engine: "Engine", timeout: float, may_fall_back: bool
) -> tuple[bytes, list[str]]:
    """The PDF, and warnings for the user. `source` gives the text in a format."""
    from heffter_tex.pdf.engines import Engine, MissingPackageError, compile_pdf

    try:
        with progress(f"Running {engine.name}"):
            pdf = compile_pdf(source(engine.format), engine, timeout)
    except MissingPackageError as error:
        if not may_fall_back:
            raise
        note(f"Your {error.cause}, so Typst sets the PDF.")
        return _typeset(source, Engine("typst"), timeout, may_fall_back=False)
    return pdf.content, [f"Warning from {engine.name}: {x}" for x in pdf.warnings[:5]]


@click.command()
@click.argument("kind", type=click.Choice(KINDS), metavar="KIND")
@shared.array_options
@option("--format", "Default: latex. svg is for figures.", click.Choice(_TABLE_FORMATS))
@shared.output_option
@shared.table_options
@shared.templates_option
def table(kind: str, format: str | None, output: str | None, **given: Any) -> None:
    """Write one table or figure to embed in your own paper.

    KIND is array, partial-sums, base-blocks, faces, orderings, values, block-figure or tour-figure;
    and for a family, construction, supports or proof.

    \b
    heffter-tex table array -n 13 -t n^2 --width 252pt --label tab:mine
    """
    from heffter_tex.cli.request import load, rendering_options
    from heffter_tex.rendering.document import render, size_limit

    format, text = format_for(format, output, _TABLE_FORMATS), Output(output)
    options = rendering_options(given)
    with progress(f"Building the {kind} table"):
        facts, origin, notes = load(given, size_limit(kind), kind)
        text.content = render(facts, kind, format, options, origin, text.links)
    deliver([text], notes, given["source"])


@click.command()
@shared.array_options
@option("--format", "Default: json.", click.Choice(_EXPORT_FORMATS))
@shared.output_option
def export(format: str | None, output: str | None, **given: Any) -> None:
    """Write an array as JSON, as CSV or for Sage.

    The Sage script recomputes the genus.

    \b
    heffter-tex export -n 5 -t 10 -o array.json
    """
    from heffter_tex.cli.request import load
    from heffter_tex.rendering.export import export as export_text

    format, text = format_for(format, output, _EXPORT_FORMATS), Output(output)
    with progress("Exporting"):
        facts, _, notes = load(given, limits.TEXT)
        text.content = export_text(facts, format)
    deliver([text], notes, given["source"])
