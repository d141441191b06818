"""The tables of kinds. A new one is a module in this folder and a row here.

A `Kind` lies in Z_v, and is built, embedded and typeset. A `Relative` has no partial sums or faces.
"""

from heffter_tex.arrays.kinds.array_set import ArraySet
from heffter_tex.arrays.kinds.block import BuildingBlock
from heffter_tex.arrays.kinds.kind import Kind as Kind
from heffter_tex.arrays.kinds.non_zero_sum import NonZeroSum
from heffter_tex.arrays.kinds.product_group import ProductGroup
from heffter_tex.arrays.kinds.relative import Relative as Relative
from heffter_tex.arrays.kinds.signed_magic import SignedMagic
from heffter_tex.arrays.kinds.weak import Weak
from heffter_tex.arrays.kinds.zero_sum import ZeroSum

ZERO_SUM = ZeroSum()
NON_ZERO_SUM = NonZeroSum()
# These two are known by the words around them, and have no letters.
BLOCK = BuildingBlock()
PRODUCT_GROUP = ProductGroup()

# By the letters of their labels.
KINDS: dict[str, Kind] = {kind.letters: kind for kind in (ZERO_SUM, NON_ZERO_SUM)}
RELATIVES: dict[str, Relative] = {
    kind.letters: kind for kind in (ArraySet(), SignedMagic(), Weak()) if kind.letters
}
