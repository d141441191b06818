"""Every size limit. Each is enforced before the work it bounds allocates anything."""

from typing import NamedTuple

from heffter_tex.errors import HeffterError


class Limit(NamedTuple):
    """The largest n (and m) accepted for one kind of work."""

    largest: int
    work: str
    remedy: str

    def enforce(self, *sizes: int) -> None:
        """Refuse any size beyond the limit."""
        if max(sizes) > self.largest:
            asked = max(sizes) if max(sizes) < 10**30 else "the size asked for"
            raise HeffterError(
                f"the limit for {self.work} is n = {self.largest}, and {asked} is beyond it; "
                f"{self.remedy}"
            )


MATHEMATICS = Limit(5001, "an array", "choose a smaller one")
TEXT = Limit(
    1001,
    "a text document",
    f"up to n = {MATHEMATICS.largest}, `heffter-tex list` and `table values` give the genus "
    "and heffter_tex.construct gives the array",
)
TEX_PDF = Limit(
    301, "a PDF through TeX", 'ask for LaTeX or Markdown instead (make: FORMATS="latex markdown")'
)
TYPST_PDF = Limit(
    101,
    "a PDF through Typst",
    f"use TeX, which goes up to n = {TEX_PDF.largest}, or ask for LaTeX or Markdown "
    '(make: FORMATS="latex markdown")',
)
FIGURE = Limit(101, "a figure", "use the base-blocks or the orderings table instead")
INGREDIENT = Limit(
    201, "a shiftable or diagonal array, a set or a signed magic array", "use a family"
)
SURVEY = Limit(1001, "a survey", "lower --max")
FAMILY = Limit(1001, "the audit of a family", "lower --max")
CLAIMS = Limit(1001, "the audit of claims", "lower --max-n")

SEARCHED_CELLS = 1001 * 1001
FILE_BYTES = 100_000_000
LISTED_CELLS = 1_000_000_000
ENGINE_SECONDS = 300
PDF_PAGES = 2000
PDF_GLYPHS = 10_000_000
PAGE_GLYPHS = 200_000
PAGE_SECONDS = 30
FILLED_CELLS = 400
