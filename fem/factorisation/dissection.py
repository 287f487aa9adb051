"""Nested dissection of a mesh by planes through its cells (George 1973)."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from fem.arrays import Floats, Ints


@dataclass(frozen=True, eq=False)
class Piece:
    """A piece of the mesh: a leaf with its `cells`, or the union of the two pieces before it."""

    cells: Ints | None
    eliminated: Ints
    boundary: Ints


def dissect(centres: Floats, corners: Ints, leaf_size: int) -> Iterator[Ints | None]:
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
            # Cut at the widest gap near the middle: that follows a mesh line.
            low, high = (2 * len(cells) - 1) // 5, (3 * len(cells) + 4) // 5 + 1
            middle = position[order[low:high]]
            gaps = middle[1:] - middle[:-1]
            wide = np.flatnonzero(gaps >= 0.5 * gaps.max())
            cut = low + 1 + wide[len(wide) // 2]
            yield cells[order[:cut]], cells[order[cut:]]

    def subtree(cells: Ints) -> Iterator[Ints | None]:
        if len(cells) <= leaf_size:
            yield cells
            return
        for half in min(halves(cells), key=lambda pair: cut_cost(*pair)):
            yield from subtree(half)
        yield None

    return subtree(np.arange(len(corners)))


def pieces(points: Floats, cells: list[Ints], leaf_size: int) -> list[Piece]:
    """Each node is eliminated in the smallest piece that holds all of its cells."""
    widest = max(block.shape[1] for block in cells)
    nodes = np.vstack([np.pad(b, ((0, 0), (0, widest - b.shape[1])), "edge") for b in cells])
    uses = np.bincount(nodes.ravel())
    centres = np.vstack([points[block].mean(axis=1) for block in cells])
    found: list[Piece] = []
    open_counts: list[tuple[Ints, Ints]] = []
    for leaf in dissect(centres, nodes, leaf_size):
        if leaf is None:
            listed, counts = map(
                np.concatenate, zip(open_counts.pop(), open_counts.pop(), strict=True)
            )
            present, where = np.unique(listed, return_inverse=True)
            counts = np.bincount(where, counts)
        else:
            present, counts = np.unique(nodes[leaf], return_counts=True)
        complete = counts == uses[present]
        open_counts.append((present[~complete], counts[~complete]))
        found.append(Piece(leaf, present[complete], open_counts[-1][0]))
    return found
