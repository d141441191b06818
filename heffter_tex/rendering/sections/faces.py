"""The faces of the biembedding, and its genus."""

from collections.abc import Iterator

from heffter_tex.arrays.cells import SIDES, Side
from heffter_tex.arrays.kinds import NON_ZERO_SUM
from heffter_tex.constructions import CONSTRUCTIONS
from heffter_tex.embeddings.faces import Biembedding, line_faces
from heffter_tex.families.mella_pasotti import FACE_CLAIMS
from heffter_tex.rendering import notation
from heffter_tex.rendering.blocks import Block, Heading, Paragraph, Records, Table
from heffter_tex.rendering.sections.request import Request, of_sides


def fragment(request: Request) -> Table:
    """The faces of the chosen lines, and the totals for the whole embedding."""
    embedding = request.facts.require_embedding()
    if request.speaks_of_cycles:
        caption = (
            f"Faces of the biembedding of {request.graph}, which has genus~${embedding.genus}$."
        )
        return Table("faces", caption, [_totals(embedding), _euler(embedding)])
    caption = (
        f"Faces of the biembedding of {request.graph}, which has genus~${embedding.genus}$: those "
        f"from the {of_sides(request.sides)} one by one, and the totals."
    )
    by_line = [_by_line(request, side) for side in request.sides]
    return Table("faces", caption, [*by_line, _totals(embedding), _euler(embedding)])


def _by_line(request: Request, side: Side) -> Records:
    array = request.facts.array
    faces, sums = line_faces(array, side), request.spell(array.sums(side)).tolist()
    rows = [(notation.line(side, i), sums[i], *faces[i][1:]) for i in request.chosen(side)]
    return Records((side, "sum", "order", "length", "faces"), "lrrrr", rows)


def _totals(embedding: Biembedding) -> Records:
    rows = [(f"{side}s", *faces) for side in SIDES for faces in embedding.faces_of(side).items()]
    return Records(("from the", "length", "faces"), "lrr", rows)


def _euler(embedding: Biembedding) -> Records:
    names = ("vertices", "edges", "faces", "genus")
    return Records(("in all", "number"), "lr", [(x, getattr(embedding, x)) for x in names])


def section(request: Request) -> Iterator[Block]:
    embedding = request.facts.embedding
    yield Heading("Faces and genus")
    if embedding is None:
        yield Paragraph(f"{why_no_genus(request)} No faces or genus are given.")
        return
    yield from (_cycle_faces if request.speaks_of_cycles else _faces_by_line)(request, embedding)
    counted = f"{embedding.vertices} - {embedding.edges} + {embedding.faces}"
    yield Paragraph(
        f"Euler's formula $V - E + F = 2 - 2g$ reads ${counted} = 2 - 2g$, so the genus is "
        f"$g = {embedding.genus}$.{_comparison(request, embedding)}"
    )


def _cycle_faces(request: Request, embedding: Biembedding) -> Iterator[Block]:
    """Every line sums to 0, so all those of one side give the same faces."""
    ((h, rows),), ((k, columns),) = (embedding.faces_of(side).items() for side in SIDES)
    text = (
        f"By Archdeacon's construction, the compatible orderings embed {request.graph} in an "
        r"orientable surface, with faces of two colours: the circuits of $\omega_{r}^{-1}$, which "
        r"reads each row against its direction, and those of $\omega_{c}$. Every line sums to~$0$, "
        f"so it gives ${embedding.vertices}$ faces with as many edges as it has cells. In all, "
        f"the rows give ${rows}$ faces of length~${h}$, and the columns give ${columns}$ faces of "
        f"length~${k}$."
    )
    if not all(map(request.facts.is_simple, SIDES)):
        text += " A face from a line that is not simple is a closed trail, and not a cycle."
    elif h == k == 3:
        text += " So this is a biembedding with triangles."
    yield Paragraph(text)


def _faces_by_line(request: Request, embedding: Biembedding) -> Iterator[Block]:
    text = (
        f"The compatible orderings embed {request.graph} in an orientable surface, with faces of "
        r"two colours: the circuits of $\omega_{r}^{-1}$, which reads each row against its "
        r"direction, and those of $\omega_{c}$ (as in Proposition~5.6 of Mella and "
        r"Pasotti). If a line has "
        rf"$\ell$ cells and its sum has order $d$ in {request.group}, it gives "
        rf"${embedding.vertices}/d$ "
        r"faces of length~$\ell d$. @faces@ lists them, and @face-totals@ adds them up."
    )
    if not all(map(request.facts.is_simple, SIDES)):
        text += " A face from a line that is not simple is still a closed trail."
    yield Paragraph(text)
    by_line = [_by_line(request, side) for side in SIDES]
    yield Table("faces", "The faces that each row and each column gives.", by_line)
    yield Table("face-totals", "The number of faces of each length.", [_totals(embedding)])


def why_no_genus(request: Request) -> str:
    """One sentence that keeps "impossible", "not found" and "not checked" apart."""
    search, p = request.facts.search, request.facts.parameters
    if search.obstacle == "parity":
        cause = f"the array has even order~${p.n}$"
        if not p.tight_square:
            cause = f"the numbers of filled cells and of lines, ${p.cells}$ and ${p.m + p.n}$, "
            cause += f"are both {'odd' if p.cells % 2 else 'even'}"
        return f"There is no Archdeacon biembedding: {cause}, so no orderings are compatible."
    if search.obstacle == "disconnected":
        return "There is no Archdeacon biembedding: the filled cells are disconnected."
    if search.status == "impossible":
        return "Natural orderings give no Archdeacon biembedding, as none are compatible."
    if p.lam > 1:
        return r"Embeddings of the multigraph that arises for $\lambda > 1$ were not checked."
    return "Compatible orderings were not found, so it is not known whether a biembedding exists."


def _comparison(request: Request, embedding: Biembedding) -> str:
    """What the paper states for these parameters, beside what was computed."""
    p = request.facts.parameters
    claim = next((claim for claim in FACE_CLAIMS if claim.covers(p)), None)
    if claim is None:
        outside = " None of Propositions 5.7 to 5.11 of Mella and Pasotti covers these parameters."
        return outside if p.array_kind == NON_ZERO_SUM else ""
    others = claim.exceptions(p.n, [*embedding.row_faces, *embedding.column_faces])
    text = (
        f" For these parameters, {claim.source} of Mella and Pasotti states that there is a "
        f"biembedding in which the length of every face is {claim.wording(p.n)}."
    )
    listed = ", ".join(map(str, others))
    if request.facts.array.construction != claim.construction:
        text += f" Its proof uses the array of {CONSTRUCTIONS[claim.construction].cite(p).result}."
        if others:
            return f"{text} The present array gives other lengths, among them {listed}."
    if not others:
        return f"{text} The lengths computed here agree with it."
    return (
        f"{text} The lengths computed here do not agree with it, as they include {listed}; "
        "this says nothing about other embeddings."
    )
