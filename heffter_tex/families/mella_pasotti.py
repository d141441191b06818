"""The closed forms of Mella and Pasotti, each stated once as a hypothesis and a formula."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from heffter_tex.arrays.cells import Ints
from heffter_tex.arrays.parameters import Parameters
from heffter_tex.formulas.evaluation import is_prime


@dataclass(frozen=True)
class FaceClaim:
    """The face lengths that a proposition allows, where its hypothesis on n holds."""

    source: str
    construction: str
    t: str
    hypothesis: Callable[[int], bool]
    exactly: Callable[[int], tuple[int, ...]] = lambda n: ()
    multiple_of: Callable[[int], int] | None = None

    def covers(self, p: Parameters) -> bool:
        """Whether the proposition speaks of these parameters."""
        return self.hypothesis(p.n) and p == Parameters.of(p.n, self.t)

    def exceptions(self, n: int, lengths: list[int]) -> list[int]:
        """The lengths that do not have the form stated."""
        others = set(lengths) - set(self.exactly(n))
        return sorted(x for x in others if not self.multiple_of or x % self.multiple_of(n))

    def wording(self, n: int) -> str:
        """The lengths allowed at n, in words."""
        forms = [str(length) for length in self.exactly(n)]
        forms += [f"a multiple of {self.multiple_of(n)}"] if self.multiple_of else []
        return " or ".join(forms)


def _is_odd(n: int) -> bool:
    return n % 2 == 1


def _is_odd_prime(n: int) -> bool:
    return n != 2 and is_prime(n)


def _doubles_to_prime(n: int) -> bool:
    return _is_odd(n) and _is_odd_prime(2 * n + 1)


FACE_CLAIMS = (
    FaceClaim(
        "Proposition 5.7", "two", "2", _is_odd, lambda n: (4 * n,), lambda n: (n**3 + n) // 2
    ),
    FaceClaim("Proposition 5.8", "two-n", "2n", _is_odd_prime, lambda n: (4 * n,), lambda n: n * n),
    FaceClaim("Proposition 5.9", "n-squared", "n^2", _is_odd_prime, lambda n: (3 * n**2, 3 * n**3)),
    FaceClaim(
        "Proposition 5.10",
        "two-n-squared",
        "2n^2",
        _is_odd_prime,
        lambda n: (4 * n, 4 * n**2, 4 * n**3),
    ),
    FaceClaim(
        "Proposition 5.11", "divisor", "n", _doubles_to_prime, multiple_of=lambda n: 2 * n * n + n
    ),
)


def lemma_3_1(ell: int) -> list[tuple[str, Ints, Ints]]:
    """The name, the terms and the partial sums claimed, for each of the lemma's four orderings.

    a, b and g are a basis of Z^3, so an identity that holds here holds in every abelian group.
    """
    a, b, g = np.eye(3, dtype=np.int64)
    k = np.arange(ell + 1)[:, None]
    nu = np.hstack((a + k * g, b - k * g)).reshape(-1, 3)
    omega = nu[:-1]
    return [
        ("ω", omega, np.vstack((k[1:] * (a + b), a + k * (a + b + g)))),
        ("ω^-1", omega[::-1], np.vstack((k[1:] * (a + b + g), a + ell * g + k * (a + b)))),
        ("ν", nu, np.vstack(((k + 1) * (a + b), a + k * (a + b + g)))),
        ("ν^-1", nu[::-1], np.vstack(((k + 1) * (a + b), b - ell * g + k * (a + b + g)))),
    ]
