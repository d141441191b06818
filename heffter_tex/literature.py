"""The works that our output credits."""

from typing import NamedTuple


class Work(NamedTuple):
    """`surnames` names it in a sentence. A ~ is a space that does not break."""

    surnames: str
    authors: str
    title: str
    where: str

    @property
    def link(self) -> str | None:
        """Its page on the arXiv, if that is where it is."""
        site, _, number = self.where.partition(":")
        return f"https://arxiv.org/abs/{number}" if site == "arXiv" else None


ARCHDEACON = Work(
    "Archdeacon",
    "D.~S.~Archdeacon",
    "Heffter arrays and biembedding graphs on surfaces",
    "Electron. J. Combin.~22 (2015), P1.74",
)
COSTA_DELLA_FIORE_PASOTTI = Work(
    "Costa, Della Fiore and Pasotti",
    "S.~Costa, S.~Della Fiore and A.~Pasotti",
    "Non-zero sum Heffter arrays and their applications",
    "Discrete Math.~345 (2022), 112952",
)
MELLA_PASOTTI = Work(
    "Mella and Pasotti",
    "L.~Mella and A.~Pasotti",
    "Tight globally simple non-zero sum Heffter arrays and biembeddings",
    "arXiv:2205.10164",
)
MELLA_TRAETTA = Work(
    "Mella and Traetta",
    "L.~Mella and T.~Traetta",
    "Constructing generalized Heffter arrays via near alternating sign matrices",
    "arXiv:2306.09948",
)
COSTA_MORINI_PASOTTI_PELLEGRINI = Work(
    "Costa, Morini, Pasotti and Pellegrini",
    "S.~Costa, F.~Morini, A.~Pasotti and M.~A.~Pellegrini",
    "A generalization of Heffter arrays",
    "arXiv:1906.03932",
)
COSTA_PASOTTI = Work(
    "Costa and Pasotti",
    "S.~Costa and A.~Pasotti",
    r"On $\lambda$-fold relative Heffter arrays and biembedding multigraphs on surfaces",
    "arXiv:2010.10948",
)
