"""The commands that survey many arrays: list, claims and family."""

import shlex

import click

from heffter_tex.cli import parameters as shared
from heffter_tex.cli.outputs import Output, deliver, format_for
from heffter_tex.cli.parameters import option, switch
from heffter_tex.cli.terminal import emit, note, progress
from heffter_tex.errors import HeffterError
from heffter_tex.rendering.options import TEXT_FORMATS, points

_LIST_FORMATS = ("text", *TEXT_FORMATS)


@click.command("list")
@option("-n orders", "Columns: 13, or a range such as 3-15.", shared.SPANS, "N", required=True)
@shared.shape_options
@option("--genus/--no-genus", "The genus takes building each array.", default=True)
@option("--format", "Default: text.", click.Choice(_LIST_FORMATS))
@option("--width", "Width of the host's text.", default="345pt", metavar="LENGTH")
@shared.output_option
def list_(
    orders: tuple[int, ...],
    m: int | None,
    k: int | None,
    genus: bool,
    format: str | None,
    width: str,
    output: str | None,
) -> None:
    """List the non-zero sum arrays of a size.

    Each admissible t comes with its graph, construction and genus.
    For zero-sum arrays, see `heffter-tex exists`.

    \b
    heffter-tex list -n 13
    heffter-tex list -n 3-9 --format latex
    """
    from heffter_tex.constructions.catalogue import admissible_shapes, entries
    from heffter_tex.rendering.catalogue import tabulate
    from heffter_tex.rendering.command import flags, spans

    format, text, room = format_for(format, output, _LIST_FORMATS), Output(output), points(width)
    words = ["heffter-tex", "list", "-n", spans(orders), "--format", format, "--width", width]
    words += flags({"-m": m, "-k": k, "--no-genus": not genus})
    with progress("Listing") as step:
        listed = entries(admissible_shapes(orders, m, k), genus, step)
        text.content = tabulate(listed, format, room, shlex.join(words))
    note("These are non-zero sum arrays, NH_t. For zero-sum ones: heffter-tex exists 'H_t(7;3)'")
    deliver([text])


@click.command()
@option("--max-n", "Test up to this n.", shared.POSITIVE, "N", default=99)
@switch("--json as_json", "Print the results as JSON.")
def claims(max_n: int, as_json: bool) -> None:
    """Hold the formulas of Mella and Pasotti against computation.

    Covers Lemma 3.1, the line sums of Section 3 and the face lengths of Propositions 5.7 to 5.11,
    each on the array that the paper builds for it. Exits with 1 if any fails.

    \b
    heffter-tex claims --max-n 199
    """
    from heffter_tex.constructions.mella_pasotti.claims import audit_claims
    from heffter_tex.rendering import audits as report

    with progress("Testing claims") as step:
        audits = audit_claims(max_n, progress=step)
    emit((report.claims_as_json if as_json else report.claims_as_text)(audits, max_n))
    click.get_current_context().exit(int(any(x.counterexamples for x in audits)))


@click.command()
@click.argument("file")
@option(
    "--max largest",
    "Each letter runs from 1 to N. Default: 99, or what fits.",
    shared.POSITIVE,
    "N",
)
@switch("--prove", "Prove the claim for every value of its letter, or refute it.")
@option("--smt", "With --prove, write the questions as SMT-LIB.", metavar="FILE")
@switch("--json as_json", "Print the result as JSON.")
def family(file: str, largest: int | None, prove: bool, smt: str | None, as_json: bool) -> None:
    """Test a construction of your own for every n in a range.

    FILE states the claim and the rules that fill the array:

    \b
    claim = "globally simple NH_2(n;n)"
    where = "n >= 2"
    [fill]
    plus = "a(i, j) = j + (i-1)n if (i - j) % 2 == 0"
    minus = "a(i, j) = -(j + (i-1)n) if (i - j) % 2 == 1"

    Exits with 1 unless there is a case to test and the claim holds in each.

    \b
    heffter-tex family theorem.toml --max 199
    """
    from heffter_tex.families.file import read_family
    from heffter_tex.rendering import audits as report

    if smt and not prove:
        raise HeffterError("--smt writes the questions of a proof; add --prove")
    questions = Output(smt)
    with progress("Testing") as step:
        rules = read_family(file)
        chosen, largest = not largest, largest or rules.claim.default_range()
        if chosen and largest < 99:
            note(f"Each letter runs up to {largest}, since more is beyond the limits of an audit.")
        audit = rules.audit(largest, step)
        proof = None
        if prove:
            from heffter_tex.proving.proof import prove as prove_family

            proof = prove_family(rules, audit, step)
    if smt and proof is not None:
        questions.content = proof.smt
        deliver([questions], source=file)
    emit((report.family_as_json if as_json else report.family_as_text)(audit, largest, proof))
    click.get_current_context().exit(0 if (audit if proof is None else proof) else 1)
