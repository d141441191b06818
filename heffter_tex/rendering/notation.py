"""The paper's notation as TeX maths, and names for files and labels."""

import re
from zlib import crc32

from heffter_tex.arrays.array import Array
from heffter_tex.arrays.cells import ACROSS, Side
from heffter_tex.arrays.labels import Label
from heffter_tex.arrays.parameters import Parameters
from heffter_tex.arrays.qualifiers import INTEGER
from heffter_tex.arrays.specimen import Specimen
from heffter_tex.constructions import applicable


def label(p: Parameters) -> str:
    """The name of the array, such as NH_169(13;13)."""
    return any_label(Label.of(p))


def any_label(named: Label) -> str:
    """The same for a label that need not be admissible."""
    kind, t, lam = named.kind, named.t, named.lam
    fold, relative = f"{{}}^{{{lam}}}" if lam != 1 else "", f"_{{{t}}}" if t != 1 else ""
    if named.relative and named.relative.letters:
        shape = str(named).partition("(")[2]
        return rf"{fold}\mathrm{{{named.relative.letters}}}{relative}({shape}"
    return rf"{fold}\mathrm{{{kind.letters}}}{relative}({named.short_shape})"


def group(p: Parameters) -> str:
    """Z_v."""
    return rf"\mathbb{{Z}}_{{{p.v}}}"


def graph(p: Parameters) -> str:
    """The complete multipartite graph, with λ edges in place of each."""
    return _fold(p) + (rf"K_{{{p.parts}\times {p.t}}}" if p.t > 1 else f"K_{{{p.v}}}")


def _fold(p: Parameters) -> str:
    return f"{{}}^{{{p.lam}}}" if p.lam > 1 else ""


def blocks(p: Parameters, side: Side) -> str:
    """The paths or the cycles that the lines of a side give, in words."""
    return p.array_kind.block_names(p.line_length(side))


def article(p: Parameters) -> str:
    """The word before a label. With λ in front, "a" or "an" would depend on how that is said."""
    return "an" if p.lam == 1 else "the"


def line(side: Side, index: int, start: int | None = None) -> str:
    """R_i or C_j, between dollar signs, for an index from 0; with a start from 1, if given."""
    name = f"${side[0].upper()}_{{{index + 1}}}$"
    return f"{name} from {line(ACROSS[side], start - 1)}" if start else name


def arrow(side: Side, direction: int) -> str:
    """The direction of a line as an arrow, between dollar signs."""
    forward, backward = ("right", "left") if side == "row" else ("down", "up")
    return rf"$\{forward if direction > 0 else backward}arrow$"


def direction(side: Side, way: int) -> str:
    """The direction of a line in words."""
    ends = ("left", "right") if side == "row" else ("top", "bottom")
    return " to ".join(ends[::way])


def is_default(array: Array) -> bool:
    """Whether the array is the one that its parameters alone give."""
    return [array.construction] == [c.name for c in applicable(array.parameters)[:1]]


def stem(array: Array) -> str:
    """A name that tells the array from any other, such as n13-t169."""
    p = array.parameters
    parts = [f"n{p.n}"] if p.m == p.n else [f"m{p.m}", f"n{p.n}"]
    parts += [f"t{p.t}"] if p.tight else [f"k{p.k}", f"t{p.t}"]
    if array.recipe:
        words = [p.array_kind.letters.lower(), *parts, *([f"lambda{p.lam}"] if p.lam > 1 else [])]
        words += [INTEGER] if INTEGER in array.recipe.qualifiers else []
        return "-".join([*words, f"seed{array.recipe.seed}"] if array.recipe.seed else words)
    if not is_default(array):
        parts.append(array.construction or f"{crc32(array.entries.astype('<i8').tobytes()):08x}")
    return "-".join(parts)


def stem_of(specimen: Specimen) -> str:
    """The same for a block, a set or the like."""
    name = re.sub(r"\W+", "-", specimen.name.lower(), flags=re.ASCII).strip("-")
    return f"{name}-{crc32(repr(specimen.members).encode()):08x}"
