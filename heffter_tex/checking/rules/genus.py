r"""A genus that the text states is that of the array's biembedding.

Passes:
    An H(3,4): \begin{matrix} -6&2&1&3 \\ 11&-12&8&-7 \\ -5&10&-9&4 \end{matrix}
    It gives a biembedding of genus 51.
Fails:
    An H(3,4): \begin{matrix} -6&2&1&3 \\ 11&-12&8&-7 \\ -5&10&-9&4 \end{matrix}
    It gives a biembedding of genus 52.
"""

from collections.abc import Iterator

from heffter_tex.checking.diagnostics import Diagnostic, Rule, is_near
from heffter_tex.embeddings.direction_search import find_orderings
from heffter_tex.embeddings.faces import genus
from heffter_tex.reading.claims import GenusClaim
from heffter_tex.reading.document import Document

RULE = Rule("genus")


def check(document: Document) -> Iterator[Diagnostic]:
    for grid, claim in document.claims(GenusClaim):
        if (array := grid.array) is None:
            continue
        if array.parameters.lam > 1:
            yield RULE.undecided(grid, claim, "embeddings are computed for λ = 1 only")
            continue
        search = find_orderings(array, "any")
        if search.status == "impossible":
            objection = (
                f"the text says {claim}, but the array gives no Archdeacon biembedding: "
                f"{search.reason}"
            )
            yield RULE.verdict(grid, claim, objection)
        elif claim.genus != (right := genus(array)):
            objection = f"the text says {claim}, but the genus is {right}"
            yield RULE.verdict(grid, claim, objection, near=is_near(claim.genus, right))
        elif search:
            yield RULE.verdict(grid, claim, None)
        else:
            yield RULE.undecided(
                grid, claim, "it is right if there are compatible orderings, but none were found"
            )
