"""Nested dissection of a mesh by planes through its cells (George 1973)."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from fem.arrays import Floats, Ints

_LONGEST_PERIOD = 200


@dataclass(frozen=True, eq=False)
class Piece:
    """A piece of the mesh: a leaf with its `cells`, or the union of the two pieces before it."""

    cells: Ints | None
    eliminated: Ints
    boundary: Ints


def _period(ranks: Ints) -> int:
    """After how many ranks of cells their kinds repeat. 1 if they do not."""
    marks = (ranks**2).sum(axis=1).tolist()
    periods = range(1, min(_LONGEST_PERIOD, len(marks) // 2) + 1)
    return next((period for period in periods if marks[period:] == marks[:-period]), 1)


def _cut(positions: Floats, kinds: Ints) -> int:
    """Where to split sorted cell centres: at a wide gap near the middle, which is a mesh line.

    Where they stand in equal ranks, the first half gets a power of two of whole periods. The
    pieces of a periodic strip then repeat.
    """
    count, gaps = len(positions), positions[1:] - positions[:-1]
    lines = gaps.nonzero()[0] + 1
    ranks = len(lines) + 1
    if ranks > 1 and lines[0] > 1 and lines[0] * ranks == count:
        period = _period(kinds.reshape(ranks, -1))
        return int(lines[period * 2 ** int(math.log2(ranks / period / 1.4)) - 1])
    low, high = (2 * count - 1) // 5, (3 * count + 4) // 5
    wide = (gaps[low:high] >= 0.5 * gaps[low:high].max()).nonzero()[0]
    return int(low + 1 + wide[len(wide) // 2])


def dissect(centres: Floats, corners: Ints, kinds: Ints, leaf_size: int) -> Iterator[Ints | None]:
    """The tree in post-order: a leaf's cells, or None for a join of the last two subtrees."""
    centres = np.round(centres / (np.ptp(centres) or 1), 9).T.copy()
    touched = np.zeros(corners.max() + 1, bool)

    def cut_cost(left: Ints, right: Ints) -> float:
        nodes = corners[left]
        touched[nodes] = True
        shared = np.count_nonzero(touched[corners[right]])
        touched[nodes] = False
        return (shared + 1) / (len(left) * len(right))

    def halves(cells: Ints) -> Iterator[tuple[Ints, Ints]]:
        for position in centres[:, cells]:
            order = position.argsort()
            in_order = cells[order]
            cut = _cut(position[order], kinds[in_order])
            yield in_order[:cut], in_order[cut:]

    def subtree(cells: Ints) -> Iterator[Ints | None]:
        if len(cells) <= leaf_size:
            yield np.sort(cells)
            return
        for half in min(halves(cells), key=lambda pair: cut_cost(*pair)):
            yield from subtree(half)
        yield None

    return subtree(np.arange(len(corners)))


def pieces(
    points: Floats, cells: list[Ints], kinds: Ints, leaf_size: int, kept: Ints | None = None
) -> list[Piece]:
    """Each node but the `kept` is eliminated in the smallest piece that holds all of its cells."""
    widest = max(block.shape[1] for block in cells)
    nodes = np.vstack([np.pad(b, ((0, 0), (0, widest - b.shape[1])), "edge") for b in cells])
    uses = np.bincount(nodes.ravel())
    if kept is not None:
        uses[kept] = -1
    centres = np.vstack([points[block].mean(axis=1) for block in cells])
    found: list[Piece] = []
    open_counts: list[tuple[Ints, Ints]] = []
    for leaf in dissect(centres, nodes, kinds, leaf_size):
        if leaf is None:
            halves = zip(open_counts.pop(), open_counts.pop(), strict=True)
            listed, counts = map(np.concatenate, halves)
            present, where = np.unique(listed, return_inverse=True)
            counts = np.bincount(where, counts)
        else:
            present, counts = np.unique(nodes[leaf], return_counts=True)
        complete = counts == uses[present]
        open_counts.append((present[~complete], counts[~complete]))
        found.append(Piece(leaf, present[complete], open_counts[-1][0]))
    return found
