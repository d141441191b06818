"""How each format spells a cell, a formula and a user's words. Layout is left to templates."""

from heffter_tex.rendering.dialects.base import Dialect
from heffter_tex.rendering.dialects.latex import Latex
from heffter_tex.rendering.dialects.markdown import Markdown
from heffter_tex.rendering.dialects.typst import Typst

DIALECTS: dict[str, type[Dialect]] = {"latex": Latex, "markdown": Markdown, "typst": Typst}
