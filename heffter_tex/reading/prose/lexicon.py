"""The words and the phrases that frames are written in. patterns.py describes the notation."""


def _any(words: str) -> str:
    return " | ".join(words.split())


_WORDS = {
    "DET": "a an the this that these our its their each every another one",
    "NOUN": "array matrix block example table figure square one member grid ingredient",
    "NOUNS": "arrays matrices blocks examples ones members squares ingredients",
    "SIDE": "row column",
    "SIDES": "rows columns lines",
    "PART": "row~ column~ line~ entry entries element~ cell~ sum~ cycle~ path~ face~ ordering~ "
    "decomposition~ system~ graph~ subgroup~ embedding~ biembedding~ surface~ triangle~ half",
    "ORDINAL": "first second third fourth fifth sixth seventh eighth ninth tenth last final top "
    "bottom leftmost rightmost",
    "SURFACE": "biembedding~ embedding~ surface~ triangulation~ map",
    "OTHER_KIND": "quasi near partial shifted generalized generalised almost magic pseudo "
    "multiplicative",
    "SHOW": "show~ shown give~ given display~ present~ depict~ report~ exhibit~ provide~ contain~ "
    "illustrate~ print~ list~ reproduce~ record~ appear~ found have see",
    "YIELD": "give~ gave yield~ produce~ obtain~ get~ got determine~ define~ induce~ generate~ "
    "provide~ lead~ led return~ arrive~ find~ found result~",
    "VERB": "has have contains gives yields produces determines defines induces generates "
    "provides leads lies sums adds decomposes embeds biembeds avoids admits satisfies fails does "
    "uses lives",
    # Words that put a clause in another mood than the plain one.
    "NOT": "not no never neither nor non none cannot without fail~ miss~ lack~ nonexistence",
    "SUPPOSE": "if iff whether suppose~ assume~ whenever when unless provided would might could "
    "should were conjecture~ hope~ wish~ want~ seek~ sought ideally imagine~ expect~ ask~ question "
    "tempted perhaps presumably probably possibly nearly almost approximately roughly essentially "
    "unknown open aim goal try~ attempt~ looking called said believe~ intend~ "
    "hypothetical desired had",
    "REPORT": "claim~ stated describe~ wrong wrongly mistake~ mistaken mistakenly erroneously "
    "erroneous incorrect incorrectly false falsely untrue according suggest~ allege~ misprint~ "
    "typo slip assert~ thought told error careless draft",
    "CHANGE": "swap~ exchange~ interchange~ permute~ reorder~ rearrange~ negate~ negation "
    "transpose~ "
    "transposition reverse~ adding added subtract~ replace~ change~ modify~ delete~ remove~ erase~ "
    "multiply~ multiplication double~ juxtapose~ shift~ become~ rotate~ reflect~ flip~ pad~ stack~ "
    "append~ extend~ extension fill filling cut~ split~ placing placed project~ translate turn~ "
    "transform~ convert~ completes completing completed superimpose~ blow~ insert~ "
    "border~ glue~ combine~ repeat~ "
    "scale~ drop~ omit omitting ignore~ ignoring merge~ "
    "identify~ contract~ halve~ divide dividing negatives restrict~ restriction move~ moving",
}

# Words that bring in nothing else of which a figure could be true.
PLAIN = """
a about above absolute accordingly actually addition additionally admit~ again all along already
also altogether always ambient an and apply~ archdeacon are arise~ arising arithmetic array arrays
as associate~ at attached avoid~ base be because been being belong~ below biembed~ black block
blocks both bottom build~ built by calculate~ calculation~ carried carry~ center central centre
check~ circuit~ class classes closed cocktail colorable color~ colourable colour~ come~ coming
compatible complete computation~ computer compute~ conclude~ confirm~ consequence consequently
consider~ consist~ construction construct~ contain~ contribute~ correspond~ count~ course cover~
cyclic cyclically decompose~ deduce~ define~ denote~ derive~ determine~ develop~ direct displayed
distinct do does downwards each easy edge~ embed~ entire equal~ equivalently establish~ euler even
every exact example examples exhibit~ expected explicit extra face~ fact figure filled final finally
find~ first following follow~ for forbidden former formula form~ found from furthermore generate~
genus get~ given give~ globally graph group had hand has have having heffter hence here hold~
however illustrate~ in indeed induce~ inspection inspect~ instance integer integers into involve~ is
it its itself just know known largest last latter lead~ left let lie~ likewise list~ live~ look~
lying matrix may meanwhile member~ method middle mod modular modulo modulus moreover multipartite
must namely natural necessarily need~ next nonempty nontrivial nonzero note~ notice~ now number~
observe~ obtain~ odd of on once one ones only or order~ orientable oriented orthogonal our out over
own pairwise pair~ partial partially particular partition~ party place~ positive present~ print~
procedure produce~ proof prove~ provide~ put~ quadrangle~ quadrilateral~ quickly reader read~
realise~ realize~ recall~ rectangular reduce~ relative remark repair~ require~ respect respectively
result~ right rise routine running satisfy~ say search second seen see~ sense sequence~ set
shiftable short shown show~ sign signs similarly simple since size small smallest so some square
starter start~ steiner still straightforward such suitable summary supply~ support table taken take~
than that the their them then theorem there therefore these they third this through throughout thus
tight to together too top total totals triangular triple~ trivial two under underlying unique up
upwards us use~ usual value~ vanish~ verification verify~ vertex vertices via view way ways we well
whence where whereas which while white whole whose with work~ write~ written yield~ zerosum
"""

LEXICON = {name: _any(words) for name, words in _WORDS.items()} | {
    "PLAIN": _any(PLAIN),
    "ALTER": "CHANGE | "
    + _any(
        "after instead other another new remaining dual complement complementary version "
        "together except apart quotient"
    ),
    "ADV": "in fact | in addition | of course | ',' (however | moreover | too) ',' | "
    + _any(
        "also indeed thus therefore hence then again clearly exactly precisely just only actually "
        "all both each even still moreover furthermore easily evidently obviously plainly now too "
        "certainly itself consequently always respectively simply"
    ),
    "COPULA": "fail~ to be | (seen | checked | verified | out) to be | is | are | being | remains",
    "IS": "(is | are | being | was | equal~ | '=' | '≡' | ':' | reads | comes to) ADV* "
    "((equal | congruent) to | given by | as follows ':'?)?",
    "AND": "',' and | ',' | and",
    "STOP": "$ | ',' | ';' | ':' | '(' | ')' | '.' | CITE | GRID | LINK | and | or | nor | "
    "as | too "
    "| with | in | by | over | mod | modulo | for | which | below | above",
    "LINK": "but | while | whereas | although | though | yet | so | hence | thus | "
    "therefore | since "
    "| because | then",
    "QUALIFIER": "globally simple | cyclically (NUM | VAR)? diagonal | simple | integer | "
    "shiftable "
    "| tight | square",
    "ADJECTIVE": "non? QUALIFIER | (NUM | VAR) fold | partially filled | SIZE | OTHER_KIND | "
    + _any(
        "heffter relative nonzero zerosum sum weak strictly signed support modular rectangular "
        "small "
        "smallest explicit following above previous given whole printed displayed ordinary "
        "classical basic building starting same"
    ),
    "ADJECTIVES": "(ADJECTIVE ((AND | but) &ADJECTIVE)?)*",
    "THING": "(both | all)? (DET | NUM)? ADJECTIVES (NOUN | NOUNS | LABEL | NAME | GRID | REF | it "
    "| them | '=' &GRID)+ ((SHOW? (in | of) REF) | SHOW? (above | below) | AND NAME !VERB)?",
    "OWNER": "(of | in | for) THING",
    "ITS_SURFACE": "(of | in) DET (!SURFACE PLAIN)? (!SURFACE PLAIN)? SURFACE (of GRAPH)? "
    "((YIELD | associated | arising | obtained | given) (by | from | with | to) THING | it YIELD "
    "| OWNER)?",
    "FORMULA": "NUM | EXPR | VAR | SIZE",
    "VALUE": "(FORMULA ('=' | '≡'))* (NUM | EXPR) "
    "!('=' | '+' | '-' | '*' | '/' | '^' | '<' | '>' | '≤' | '≥' | '%' | or | percent)",
    "LINE": "(the | its)? (ORDINAL SIDE (ROW | COL)? | SIDE (NUM | ROW | COL) | ROW | COL)",
    "LINES": "((all | both) of?)? (the | its | their)? NUM? SIDES (and (all? (the | its)? SIDES))? "
    "| (each | every) (of (the | its) SIDES | SIDE | line) (and (each | every)? SIDE)?",
    "SUMS_TO": "ADV* ((sum~ | add~) up? ADV* to | (has | have | with) (the | a)? "
    "(sum | sums | total) of? IS? | total~)",
    "WHERE": "(cell | position | entry | place) PAIR | (the? ORDINAL row | row NUM) AND? (in)? "
    "(the? ORDINAL column | column NUM)",
    "SET": "(the (set | interval))? (LIST | PAIR) (('∪' | '∖' | '-') (LIST | PAIR))* "
    "!('∪' | '∖' | '-' | '+' | except | without | minus) "
    "| (the? (integers | numbers | values)) (from NUM to NUM | LIST) !(except | other | that | "
    "not)",
    "SUPPORT": "(support | supports | supp) (OWNER | '(' NAME ')')?",
    "SUBGROUP": "(subgroup 'J'? | 'J' ('=' | is the subgroup)?) (OWNER | of GROUP | ',' | IS | has "
    "| of? (order | size) VALUE | '⟨' NUM '⟩' | LIST | NUM GROUP | generated by NUM | and | "
    "consists of)*",
    "THE_GRAPH": "((the | a) complete (multipartite | equipartite | NUM partite)? graph)? "
    "GRAPH LESS? "
    "| (the | a) complete graph (on | of order | with) NUM LESS? "
    "| (the | a) complete (multipartite | equipartite) graph (with | having) NUM parts ','? each? "
    "of (size | order)? NUM",
    "LESS": "vertices? (minus | less | without | '-' | '∖') (the edges of)? (a | an)? "
    "(perfect matching | (NUM | one) factor | 'I' | 'F')",
    "AN_ARRAY": "ADJECTIVES (array~ | set)? x=LABEL (over GROUP)?",
}
