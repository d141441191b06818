import random

from heffter_tex.formulas.evaluation import Undefined, value_at
from heffter_tex.formulas.parsing import parse
from heffter_tex.proving.oracle import Oracle, Stuck
from heffter_tex.proving.polynomial import Poly
from heffter_tex.proving.symbolic import Refine, Symbolic

FORMS = [
    *(f"({{}} {x} {{}})" for x in ("+", "-", "±", "<", "<=", ">", "==", "!=", "and", "or")),
    *(f"({{}} {x} + {{}})" for x in ("// 2", "% 3", "/ 2", "// n", "% n", "% (-n)", "// (-2)")),
    *("min({}, {})", "max({}, 3, {})", "(abs({}) - {})", "((-1)^{} * {})", "((not {}) + {})"),
    *("({} ≡ 1, {} (mod 3))", "({} ≢ {} (mod n))", "((2 | {}) + {})", r"\lceil {} / 2 - {} \rceil"),
]


def formula(chance, depth):
    if not depth:
        return chance.choice(["n", "i", "i", "1", "2", "19", "(-3)"])
    parts = (formula(chance, chance.randrange(depth)) for _ in "ab")
    return chance.choice(FORMS).format(*parts)


def test_the_branches_cover_each_point_once_and_give_its_value():
    chance, oracle, compared = random.Random(7), Oracle(), 0
    for _ in range(400):
        text, undefined = formula(chance, 3), []
        n, i = (12 * Poly.of(x) + chance.randrange(12) for x in "qu")
        region = (Poly.of("q") - 1, i - 1, n - i)
        symbolic = Symbolic(oracle, {"n": n, "i": i}, lambda x, _, to=undefined: to.append(x))
        try:
            branches = [*symbolic.whole(parse(text), region), *((x, None) for x in undefined)]
        except (Refine, Stuck):
            continue
        for point in ({"q": q, "u": u} for q in (1, 2, 3, 7) for u in range(q + 1)):
            if all(x.at(point) >= 0 for x in region):
                found = [y and y.at(point) for x, y in branches if all(z.at(point) >= 0 for z in x)]
                try:
                    expected = value_at(parse(text), {"n": n.at(point), "i": i.at(point)})
                except Undefined:
                    expected = None
                assert found == [expected], (text, n.at(point), i.at(point))
                compared += 1
    assert compared > 3000
