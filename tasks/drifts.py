"""Each storey's drift, among the JSON fields of a design."""

from dataclasses import replace

from ..engineering.search.problem import Assessment


def with_drifts(found: Assessment) -> Assessment:
    """A slab has none, and nor has a frame that cannot stand."""
    for table, heading in (("floors", "drift {}"), ("storeys", "drift_{}")):
        if table in found.details and heading.format("x") in (columns := found.details[table].columns):
            drifts = {axis: list(map(float, columns.get(heading.format(axis), ()))) for axis in "xy"}
            return replace(found, extras=found.extras | {"drifts": drifts})
    return found
