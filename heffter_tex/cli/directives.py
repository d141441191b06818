"""A directive of `sync`, parsed by commands that have no option to write or run anything."""

from pathlib import Path
from typing import Any

import click

from heffter_tex.cli import parameters as shared
from heffter_tex.cli.exists import tables
from heffter_tex.cli.request import load, rendering_options
from heffter_tex.constructions.survey import answers, cases_of
from heffter_tex.errors import HeffterError
from heffter_tex.rendering.document import other_accounts, render, size_limit
from heffter_tex.rendering.options import KINDS, TEXT_FORMATS
from heffter_tex.sync.regions import Generated

_FORMAT = click.option("--format", type=click.Choice(TEXT_FORMATS))


def _parser(options: Any) -> click.Command:
    return click.command(add_help_option=False)(
        shared.array_options(_FORMAT(options(lambda: None)))
    )


class RegionGenerator:
    """What `sync` generates its regions with."""

    def __init__(self, templates: str | None) -> None:
        self.templates = templates
        self.parsers = dict.fromkeys(KINDS, _parser(shared.table_options))
        self.parsers["appendix"] = _parser(shared.appendix_options)
        labels = click.argument("labels", nargs=-1, required=True)
        survey = labels(shared.survey_options(_FORMAT(lambda: None)))
        self.parsers["exists"] = click.command(add_help_option=False)(survey)
        self.options = {
            flag: not option.is_flag
            for parser in self.parsers.values()
            for option in parser.params
            for flag in option.opts + option.secondary_opts
            if isinstance(option, click.Option)
        }

    def generate(self, words: list[str], host: str, manuscript: Path) -> Generated:
        """What the words after `begin` ask for."""
        kind = "".join(words[:1])
        if kind not in self.parsers:
            raise HeffterError(f"begin must be followed by one of {', '.join(self.parsers)}")
        try:
            given = self.parsers[kind].make_context(kind, words[1:]).params
        except click.ClickException as error:
            raise HeffterError(
                f"{error.format_message().rstrip('.')}; a directive takes the options of `table` "
                "or `appendix`, except those for output files, engines and templates"
            ) from error
        format = given["format"] or host
        if format != host and host != "markdown":
            raise HeffterError(f"a {host} file cannot hold {format}; leave out --format")

        def in_host(text: str) -> str:
            if format != host:
                return f"```{format}\n{text}```\n"
            return f"{text}\n" if host == "markdown" else text  # A blank line ends a table.

        if kind == "exists":
            cases = cases_of(given["labels"], given["largest"], given["where"])
            pieces = tables(answers(cases, given["seed"] or 0, 1), given["labels"], format, given)
            return Generated(in_host("".join(pieces)), [], None, tuple)
        given |= {"templates": self.templates, "preamble": False if kind == "appendix" else None}
        facts, origin, notes = load(given, size_limit(kind), kind, manuscript)
        asked = (facts, kind, format, rendering_options(given), origin)
        name = None if host == "markdown" else given.get("name")
        return Generated(
            in_host(render(*asked)), notes, name, lambda: map(in_host, other_accounts(*asked))
        )
