"""The rows of a linear response, which the kernel and OpenSees both give.

Each member has eight, and after the members each joint has three: its displacements.

- Axial force is positive in tension. It is the mean over the member, as loads along it go to its joints by the lever rule.
- End moments act on the member at the joint centres, about `Frame.along` × `Frame.across`.
- The drift of each line of `Structure.storeys` stands in the rows of its top member. Other members have none.
"""

AXIAL, TORQUE, MOMENT, DRIFT, MEMBER_ROWS = 0, 1, 2, 6, 8  # MOMENT + 2·plane + end; DRIFT + direction
