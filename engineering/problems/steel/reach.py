"""Which checks can change with a group's section while the forces stay as they are. A forecast redoes only those."""

import numpy as np
from scipy import sparse

from ...analysis.linear.model import Model
from ...kernels.arrays import Bools, Ints
from .criteria import BEAM_FLANGE, STOREY_BUCKLING, UPPER_COLUMN, Criteria

ALWAYS, NEVER = -1, -2


def reach_of(model: Model, criteria: Criteria) -> Bools:
    """[group that changes, group]. A column follows the members that hold its ends, and the columns that sway with it."""
    members, restraints, count = model.members, criteria.restraints, len(model.members)

    def links(targets: Ints, is_linked: Bools) -> sparse.csr_array:
        """[member, target]"""
        places = np.nonzero(is_linked)[0], targets[is_linked].astype(np.int64)
        return sparse.csr_array(
            (np.ones(len(places[0])), places), shape=(count, 2 * count + len(model.joints))
        )

    in_group = links(members["group"], np.ones(count, bool))
    holds = links(members["ends"], restraints["gives"].sum(axis=(2, 3)) > 0)
    ends = np.column_stack([restraints["joints"].reshape(count, -1), members["ends"]])
    held_at = links(ends, np.isin(np.arange(count), model.columns)[:, None] & (ends >= 0))
    sways_in = links(restraints["part"], (restraints["part"] >= 0) & (restraints["sways"] > 0))
    reached = in_group.T + in_group.T @ holds @ held_at.T
    reached = reached + reached @ sways_in @ sways_in.T
    groups = len(criteria.grades)
    return sparse.csr_array(reached @ in_group)[:groups, :groups].toarray() > 0


def owners_of(model: Model, criteria: Criteria) -> Ints:
    """[slot]: the group with which it is redone. Fit is ALWAYS redone, and the checks of sway NEVER."""
    owners = np.full(criteria.slots.max() + 1, NEVER)
    for column, slots in enumerate(criteria.slots.T[: STOREY_BUCKLING + 1]):
        groups = model.members["group"][slots >= 0]
        owners[slots[slots >= 0]] = ALWAYS if column in (BEAM_FLANGE, UPPER_COLUMN) else groups
    return owners
