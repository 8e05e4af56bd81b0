"""What OpenSees itself finds for a structure, beyond the response that verifies a design."""

import numpy as np

from frameopt.engineering.analysis.opensees import static
from frameopt.engineering.analysis.opensees.frame import FrameModel
from frameopt.engineering.analysis.opensees.library import opensees


def reactions(structure, properties):
    """[combination, joint, freedom]. That of a spring is on the ground under its joint."""
    ops, model = opensees(), FrameModel(structure, properties)
    frame, tags = structure.frame, model.nodes.tags.tolist()
    found = np.zeros((len(structure.combinations), len(frame.points), 6))
    for own, stands in zip(found, model.solve_each(), strict=True):
        assert stands
        ops.reactions()
        for joint in np.flatnonzero(frame.is_support):
            own[joint] = ops.nodeReaction(tags[joint]) * frame.held[joint]
            if frame.springs[joint].any():
                own[joint] += ops.nodeReaction(tags[model.nodes.grounds[joint]])
    return found


def periods(structure, properties, count):
    ops, model = opensees(), FrameModel(structure, properties)
    static.build(ops, model.tables())
    for tag, weight in zip(model.nodes.tags.tolist(), model.loading.seismic_weights(), strict=False):
        ops.mass(tag, *[max(weight, 0) / 9.80665] * 2, 0.0, 0.0, 0.0, 0.0)
    return 2 * np.pi / np.sqrt(ops.eigen("-fullGenLapack", count))
