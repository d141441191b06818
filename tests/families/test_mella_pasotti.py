import json
from dataclasses import replace
from math import gcd

import heffter_tex as ht
from heffter_tex.constructions.mella_pasotti import claims as audit_module
from heffter_tex.constructions.mella_pasotti.claims import SUM_CLAIMS, audit_claims
from heffter_tex.embeddings.faces import line_faces
from heffter_tex.families.mella_pasotti import FACE_CLAIMS, lemma_3_1
from tests.support import run


def test_up_to_199_only_proposition_5_7_fails_and_exactly_where_the_corrected_statement_says():
    result = run("claims", "--max-n", 199, "--json")
    claims = {claim["source"]: claim for claim in json.loads(result.stdout)["claims"]}
    assert result.exit_code == 1 and len(claims) == 11
    failing = claims.pop("Proposition 5.7")
    assert failing["holds"] is False and len(failing["tested"]) == 100
    assert len(failing["fails_at"]) == 58 and failing["fails_at"][:4] == [13, 17, 23, 27]
    assert failing["fails_at"] == [
        n
        for n in range(1, 200, 2)
        if any((n * n + 1) // 2 % p == 0 for p in range(2, (n + 1) // 2))
    ]
    assert all(claim["holds"] is True and claim["fails_at"] == [] for claim in claims.values())


def test_the_corrected_face_lengths_for_t_2():
    for n in range(1, 100, 2):
        array, half = ht.construct(n, 2), (n * n + 1) // 2
        for side, step in (("row", n), ("column", 1)):
            offsets = range(-(n // 2), n // 2 + 1)
            stated = [4 * n * half // (gcd(d, half) * gcd(half + step * d, 4)) for d in offsets]
            assert [faces.length for faces in line_faces(array, side)] == stated


def test_wrong_claims_are_caught(monkeypatch):
    sums = replace(SUM_CLAIMS[2], column=lambda p, j: SUM_CLAIMS[2].column(p, j) + (j == 6))
    faces = replace(FACE_CLAIMS[2], exactly=lambda n: (3 * n**3,))
    monkeypatch.setattr(
        audit_module, "lemma_3_1", lambda n: [(x, y, -z) for x, y, z in lemma_3_1(n)]
    )
    lemma, by_sums, by_faces = audit_claims(9, [sums, faces])
    assert lemma.holds is False
    assert by_sums.fails_at == [{"n": 7}, {"n": 9}]
    assert "column 6" in by_sums.counterexamples[0].message
    assert by_faces.fails_at == [{"n": 5}, {"n": 7}]


def test_the_report_keeps_holds_fails_and_not_checked_apart():
    assert run("claims", "--max-n", 11).exit_code == 0
    assert "Proposition 5.8   not checked" in run("claims", "--max-n", 2).stdout
    text = run("claims", "--max-n", 13).stdout
    assert "for 1 of 7 values of n from 1 to 13" in text and "221, 442" in text
