"""Every threshold by which the reader guesses, with its reason. Each is tested on both sides."""

# So many sentences after an array was last spoken of, a sentence is no longer about it.
SENTENCES_BEHIND = 6
# A sentence may speak of the next grid if that is in one of so many sentences after it.
SENTENCES_AHEAD = 3
# With more unknown words than this between an array and a figure, the figure is likely another's.
STRANGERS = 2
# A false figure that is within this share of the right one is a slip, and no figure of something
# else.
NEAR_MISS = 1 / 8
# No more grids than this are compared at a time. Papers set a handful together.
MOST_AT_ONCE = 20
# The share of the terms of printed lists that must fit an array before the others are called
# wrong. One slip in a triangle leaves half, and lists of another array share next to nothing.
SHARE_OF_TERMS = 1 / 2

# Tiny integer matrices are everywhere, and many are Heffter arrays mod something.
FEWEST_CELLS = 9
# With λ > 1 the group is so small that ordinary matrices below this size come close by chance.
FEWEST_FOLDED_CELLS = 12
# Below this order, a square that lacks a line is as likely to be a block of some construction.
SMALLEST_WITH_A_LOST_LINE = 5
# The share of its cells in which a grid must equal a construction to be taken for it. Signs alone
# make half the cells of two arrays agree.
SHARE_ALIKE = 2 / 3
# One entry in this many may be out of place in what is still taken for an array: more is no slip.
ENTRIES_PER_SLIP = 8
# The same if half the lines sum to 0, which does not happen by chance.
ENTRIES_PER_SLIP_WITH_ZERO_SUMS = 4
# Three entries in each of two rows are the fewest that have zero sums and different sizes.
FEWEST_BLOCK_CELLS = 6
