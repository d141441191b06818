"""From the text of a formula to its tree."""

from collections.abc import Callable, Collection, Mapping
from typing import NamedTuple

from heffter_tex.formulas.tokens import FUNCTIONS, FormulaError, Lexeme, tokens

COMPARISONS = ("==", "!=", "<", "<=", ">", ">=", "|", "∤")
CONGRUENCES = ("≡", "≢")
_AS_CONGRUENCE = {"==": "≡", "!=": "≢"}
_DIVISIONS = ("/", "//", "%")
_CLOSING = {"(": ")", "{": "}"}
_ENCLOSING = {"⌊": ("⌋", "floor"), "⌈": ("⌉", "ceil"), "lvert": ("rvert", "abs")}
_DEEPEST = 30
_LARGEST = 2000
_TALLEST = 50


class Formula(NamedTuple):
    """A "number", a "name", or an `operator` with its operands. `text` is as it was written.

    The operands of a congruence are its left side, its residues, and last its modulus. A name that
    abbreviates a formula has that as its operand. "cases" has values and conditions in turn.
    """

    operator: str
    operands: tuple["Formula", ...]
    text: str

    @property
    def names(self) -> list[str]:
        """Those that occur in it, in order, with abbreviations written out."""
        if self.operator == "name" and not self.operands:
            return [self.text]
        return list(dict.fromkeys(name for operand in self.operands for name in operand.names))

    @property
    def size(self) -> int:
        return 1 + sum(operand.size for operand in self.operands)

    @property
    def height(self) -> int:
        return 1 + max((operand.height for operand in self.operands), default=0)


def parse(text: str) -> Formula:
    """A whole text as one formula, in which any letter is a name.

    >>> parse("(i-1)nk").names
    ['i', 'n', 'k']
    """
    return Parser(text, None).whole()


class Parser:
    """Recursive descent, with one method for each level of precedence."""

    def __init__(
        self,
        text: str,
        known: Collection[str] | None,
        abbreviations: Mapping[str, Formula] | None = None,
    ) -> None:
        self.abbreviations = abbreviations or {}
        names = None if known is None else {*known, *self.abbreviations}
        self.text, self.tokens, self.at, self.depth = text, tokens(text, names), 0, 0
        self.size = len(self.tokens)

    @property
    def next(self) -> Lexeme:
        return self.tokens[self.at]

    def accept(self, *kinds: str) -> Lexeme | None:
        """Take the next token, if it is of one of these kinds."""
        token = self.next
        if token.kind not in kinds:
            return None
        self.at = min(self.at + 1, len(self.tokens) - 1)
        return token

    def expect(self, kind: str) -> Lexeme:
        if token := self.accept(kind):
            return token
        wanted = {"end": "an operator or the end", "name": "a name", "==": "="}.get(kind, kind)
        raise self.error(f"{wanted} is expected")

    def error(self, cause: str) -> FormulaError:
        return FormulaError(cause, self.text, self.next.start)

    def whole(self) -> Formula:
        """All the text as one formula."""
        formula = self.formula()
        self.expect("end")
        return formula

    def formula(self) -> Formula:
        return self._chain(("or",), lambda: self._chain(("and",), self._negation))

    def _node(self, operator: str, start: int, *operands: Formula) -> Formula:
        return Formula(operator, operands, self.text[start : self.tokens[self.at - 1].end])

    def _chain(self, operators: tuple[str, ...], operand: Callable[[], Formula]) -> Formula:
        start, left = self.next.start, operand()
        while token := self.accept(*operators):
            left = self._node(token.kind, start, left, operand())
        return left

    def _nested(self, part: Callable[[], Formula]) -> Formula:
        self.depth += 1
        if self.depth > _DEEPEST:
            raise self.error("the formula is nested too deeply")
        formula = part()
        self.depth -= 1
        return formula

    def _negation(self) -> Formula:
        if token := self.accept("not"):
            return self._node("not", token.start, self._nested(self._negation))
        return self._comparison()

    def _comparison(self) -> Formula:
        """As in mathematics, a < b < c is a < b and b < c, and a = b mod m is a congruence."""
        start, left = self.next.start, self.sum()
        if token := self.accept(*CONGRUENCES):
            return self._node(token.kind, start, left, *self._residues_and_modulus())
        whole = None
        while token := self.accept("property"):
            has = _with_property(left, token.text, self._node("", start).text)
            whole = self._node("and", start, whole, has) if whole else has
        while token := self.accept(*COMPARISONS):
            may_be_congruence = whole is None and token.kind in _AS_CONGRUENCE
            right = self.sum(takes_mod=not may_be_congruence)
            if may_be_congruence and (modulus := self._modulus()):
                return self._node(_AS_CONGRUENCE[token.kind], start, left, right, modulus)
            pair = self._node(token.kind, start, left, right)
            whole, left = self._node("and", start, whole, pair) if whole else pair, right
        return whole or left

    def _residues_and_modulus(self) -> list[Formula]:
        residues = [self.sum(takes_mod=False)]
        while self.accept(",", "or"):
            residues.append(self.sum(takes_mod=False))
        if modulus := self._modulus():
            return [*residues, modulus]
        raise self.error("a congruence needs its modulus, as in (mod 4)")

    def _modulus(self) -> Formula | None:
        if self.accept("mod", "pmod"):
            return self._product(takes_mod=False)
        if not (self.accept("(") and self.expect("mod")):
            return None
        modulus = self.sum()
        self.expect(")")
        return modulus

    def sum(self, takes_mod: bool = True) -> Formula:
        return self._chain(("+", "-", "±"), lambda: self._product(takes_mod))

    def _product(self, takes_mod: bool) -> Formula:
        operators = ("*", *_DIVISIONS, "mod") if takes_mod else ("*", *_DIVISIONS)
        start, left, last = self.next.start, self._signed(), "*"
        while True:
            if token := self.accept(*operators):
                last = "%" if token.kind == "mod" else token.kind
                left = self._node(last, start, left, self._signed())
            elif not self._factor_follows():
                return left
            elif last in _DIVISIONS:
                raise self.error(f"a product after {last} can be read two ways; add brackets or *")
            else:
                left = self._node("*", start, left, self._power())

    def _factor_follows(self) -> bool:
        kind = self.next.kind
        if kind == "(" and self.tokens[self.at + 1].kind == "mod":
            return False
        if kind == "number":
            return self.tokens[self.at - 1].kind == ")"
        return kind in ("name", "frac", *_CLOSING, *_ENCLOSING, *FUNCTIONS)

    def _signed(self) -> Formula:
        if token := self.accept("-", "+"):
            operand = self._nested(self._signed)
            return self._node("negate", token.start, operand) if token.kind == "-" else operand
        return self._power()

    def _power(self) -> Formula:
        start, base = self.next.start, self._atom()
        if self.accept("^"):
            return self._node("^", start, base, self._nested(self._signed))
        return base

    def _atom(self) -> Formula:
        if token := self.accept("number", "name"):
            return Formula(token.kind, self._meaning(token), token.text)
        if token := self.accept(*_CLOSING):
            inner = self._nested(self.formula)
            self.expect(_CLOSING[token.kind])
            return inner
        if token := self.accept("frac"):
            return self._node("/", token.start, self._tex_argument(), self._tex_argument())
        if token := self.accept(*_ENCLOSING):
            (closing, operator), inner = _ENCLOSING[token.kind], self._nested(self.sum)
            self.expect(closing)
            return self._node(operator, token.start, inner)
        if token := self.accept(*FUNCTIONS):
            arguments = self.arguments()
            if (len(arguments) == 1) != (token.kind == "abs"):
                count = "one argument" if token.kind == "abs" else "two arguments or more"
                raise FormulaError(f"{token.kind} takes {count}", self.text, token.start)
            return self._node(token.kind, token.start, *arguments)
        raise self.error("a number, a name or a bracket is expected")

    def _tex_argument(self) -> Formula:
        r"""As in TeX, \frac12 is a half."""
        kind, text, start, end = self.next
        if kind == "number" and len(text) > 1:
            digits = Lexeme(kind, text[0], start, start + 1), Lexeme(kind, text[1:], start + 1, end)
            self.tokens[self.at : self.at + 1] = digits
        return self._nested(self._atom)

    def _meaning(self, token: Lexeme) -> tuple[Formula, ...]:
        if token.text not in self.abbreviations:
            return ()
        # Each abbreviation may double the work, and deepen the recursion.
        meaning = self.abbreviations[token.text]
        self.size += meaning.size
        if self.size > _LARGEST or meaning.height > _TALLEST:
            cause = "the formula is too long once its names are written out"
            raise FormulaError(cause, self.text, token.start)
        return (meaning,)

    def arguments(self) -> list[Formula]:
        """A list in brackets of any shape."""
        opening = self.accept("[", "{") or self.expect("(")
        arguments = [self._nested(self.formula)]
        while self.accept(","):
            arguments.append(self._nested(self.formula))
        self.expect({"[": "]", **_CLOSING}[opening.kind])
        return arguments


def _with_property(subject: Formula, adjective: str, text: str) -> Formula:
    if adjective == "prime":
        return Formula("prime", (subject,), text)
    residue, two = (Formula("number", (), x) for x in ("1" if adjective == "odd" else "0", "2"))
    return Formula("≡", (subject, residue, two), text)
