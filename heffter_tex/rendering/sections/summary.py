"""The summary that opens an appendix."""

import shlex
from collections.abc import Iterator

from heffter_tex.arrays.cells import SIDES
from heffter_tex.constructions import citation_of
from heffter_tex.rendering.blocks import Block, Heading, Summary
from heffter_tex.rendering.command import array_words
from heffter_tex.rendering.sections.faces import why_no_genus
from heffter_tex.rendering.sections.references import introductions
from heffter_tex.rendering.sections.request import Request
from heffter_tex.wording import counted, times


def section(request: Request) -> Iterator[Block]:
    facts, p = request.facts, request.facts.parameters
    fill = "no empty cell"
    if not p.tight:
        fill = f"{counted(p.h, 'filled cell')} in each row and {p.k} in each column"
    graph = f"the complete multipartite graph with {p.parts} parts of size~{p.t}"
    graph = graph if p.t > 1 else f"the complete graph on {p.v} vertices"
    if p.lam > 1:
        graph += f", each edge taken {times(p.lam)}"
    subgroup = rf"$J = \langle {p.parts} \rangle$, of order~{p.t}" if p.t > 1 else r"$J = \{0\}$"
    genus = f"${facts.embedding.genus}$" if facts.embedding else why_no_genus(request)
    yield Heading("Summary")
    items = [
        ("Array", rf"{request.label}: {_kind(request)} of size ${p.m}\times {p.n}$, with {fill}"),
        ("Group", request.group),
        ("Subgroup", subgroup),
        ("Graph", f"{request.graph}, {graph}"),
        ("Source", _source(request)),
        ("Verified", _verified(request)),
        ("Genus", genus),
    ]
    if request.speaks_of_cycles and p.t == 1:
        items.remove(("Subgroup", subgroup))
    if works := introductions(request):
        credits = (f"{work.surnames} introduced {kind} arrays" for kind, work in works.items())
        items.insert(1, ("Origin", "; ".join(credits)))
    yield Summary(items)


def _kind(request: Request) -> str:
    p, words = request.facts.parameters, []
    if request.speaks_of_cycles and request.facts.verdict.integer:
        words.append("integer")
    if p.lam > 1:
        words.append(r"$\lambda$-fold")
    if request.speaks_of_cycles and p.t > 1:
        words.append("relative")
    kind = " ".join(["an" if words[:1] == ["integer"] else "a", *words, p.array_kind.noun])
    return kind if p.lam == 1 else rf"{kind}, for $\lambda = {p.lam}$,"


def _source(request: Request) -> str:
    array = request.facts.array
    citation = citation_of(array)
    if citation is None:
        return "Supplied by the author"
    if array.recipe is None:
        return citation.wording
    repeat = shlex.join(["heffter-tex", "export", *array_words(request.facts)])
    return f"{citation.wording}. This command repeats it: `{repeat}`"


def _conditions(request: Request) -> str:
    p = request.facts.parameters
    if p.t == p.lam == 1:
        return "the conditions of Archdeacon's definition"
    return (
        "the conditions of Archdeacon's definition, as extended in "
        f"Definition~{p.array_kind.definition} of Mella and Pasotti"
    )


def _verified(request: Request) -> str:
    facts = request.facts
    definition = facts.parameters.array_kind.definition
    found = [f"the conditions of Definition~{definition} of Mella and Pasotti"]
    if request.speaks_of_cycles:
        found = [_conditions(request)]
    if facts.verdict.integer:
        found.append("zero sums in the integers too")
        if request.options.residues != "centred":
            found[-1] += ", once each entry is written as its residue of least absolute value"
    found += ["global simplicity"] if facts.verdict.globally_simple else []
    if facts.orderings.reordered and all(map(facts.is_simple, SIDES)):
        found.append("simplicity of the orderings")
    found += ["orthogonality of the two decompositions"] if facts.orthogonal else []
    found += ["compatibility of the orderings"] if facts.search.orderings else []
    text = "By computation: " + "; ".join(found)
    return text if facts.verdict.globally_simple else f"{text}. It is not globally simple"
