from itertools import islice

import pytest

import heffter_tex as ht
from heffter_tex.arrays.kinds import NON_ZERO_SUM, ZERO_SUM
from heffter_tex.arrays.parameters import Parameters
from heffter_tex.constructions.construction import Specification
from heffter_tex.constructions.obstructions import _NON_ZERO_SUM, _ZERO_SUM, too_long_to_be_simple
from heffter_tex.constructions.search.exhaustion import Exhaustion
from heffter_tex.constructions.search.problem import SearchProblem
from tests import naive


def tiny_cases(most_cells):
    for m, n, h, k in (x for x in naive.shapes(5) if x[0] <= x[1] and x[1] * x[3] <= most_cells):
        for lam in naive.divisors(2 * n * k):
            for t in naive.divisors(2 * n * k // lam):
                for kind, integer in ((ZERO_SUM, False), (ZERO_SUM, True), (NON_ZERO_SUM, False)):
                    yield Parameters(m, n, h, k, t, lam, kind), integer


def exists_by_exhaustion(p, integer):
    return any(True for _ in Exhaustion(SearchProblem.of(p, integer), 10**8).arrays())


def test_exhaustion_agrees_with_trying_everything():
    outcomes = set()
    for p, integer in tiny_cases(6):
        outcomes.add(exists := naive.any_array(p.m, p.n, p.h, p.k, p.t, p.lam, p.zero_sum, integer))
        assert exists_by_exhaustion(p, integer) == exists, (p.label, integer)
    assert outcomes == {True, False}


@pytest.mark.parametrize(("t", "lam"), [(1, 1), (9, 1), (1, 3), (3, 3), (1, 2)])
def test_so_it_does_at_order_3(t, lam):
    p = Parameters(3, 3, 3, 3, t, lam, ZERO_SUM)
    assert exists_by_exhaustion(p, False) == naive.any_array(3, 3, 3, 3, t, lam, True)


def test_each_obstruction_against_exhaustion():
    met = set()
    for p, integer in tiny_cases(12):
        for obstacle, test in (_ZERO_SUM if p.zero_sum else _NON_ZERO_SUM).items():
            if test(Specification(p, ("integer",) if integer else ())):
                assert not exists_by_exhaustion(p, integer), (obstacle, p.label)
                met.add(obstacle)
    for p in (p for p, integer in tiny_cases(6) if integer):
        for obstacle in ("odd lines", "halved parity"):
            if _ZERO_SUM[obstacle](Specification(p, ("shiftable",))):
                pattern = [
                    ["?" if (j - i * p.h) % p.n < p.h else None for j in range(p.n)]
                    for i in range(p.m)
                ]
                assert ht.fill(pattern, f"shiftable {p.label}").status == "impossible"
                met.add(obstacle)
    assert met == {*_ZERO_SUM, *_NON_ZERO_SUM}


def test_lines_that_are_too_long_are_simple_in_no_array():
    for p, integer in tiny_cases(8):
        if too_long_to_be_simple(p):
            exhaustion = Exhaustion(SearchProblem.of(p, integer), 10**8)
            assert not any(map(exhaustion.in_simple_order, islice(exhaustion.arrays(), 5)))
    assert too_long_to_be_simple(Parameters(1, 3, 3, 1, 1, 3))


def test_the_numbers_in_the_proofs():
    assert f"sum to {sum(range(22))}" in ht.find("integer H(7;3)").reason
    assert f"sum to {sum(x for x in range(21) if x % 7)}" in ht.find("H_6(6;3)").reason
    assert f"sum to {sum(range(1, 45, 3))}" in ht.find("H_15(5;3)").reason
