"""What a report says of a frame's loads and combinations."""

from collections import Counter
from collections.abc import Sequence

from ...engineering.dataset import Dataset
from ...engineering.problems.frames.tables import properties_from
from ...studies.frames.loads import Load, Place
from ...studies.frames.study import FrameStudy, SeismicTable
from ..page.calculation import grid_of
from ..page.document import Block, Grid, Heading
from ..wording import Units, figure
from .inputs import where
from .model import Model

_MOST_LISTED = 60


def applied_loads(study: FrameStudy, model: Model, units: Units) -> list[Block]:
    if not study.loads:
        return []
    if len(study.loads) <= _MOST_LISTED:
        return [Heading("Load cases"), grid_of(load_sheets(study, model, units)["loads"], units)]
    counts = Counter((load.case, _load(load, model.frame.is_3d, units)[0]) for load in study.loads)
    return [
        Heading("Load cases"),
        f"The spreadsheets list all {len(study.loads):,} loads.",
        Grid(["Case", "Kind", "Loads"], [[*key, f"{count:,}"] for key, count in counts.items()]),
    ]


def load_sheets(study: FrameStudy, model: Model, units: Units) -> dict[str, Dataset]:
    rows = [(load.case, *_load(load, model.frame.is_3d, units), _where(load)) for load in study.loads]
    columns = dict[str, object](
        zip(("case", "kind", "value", "where"), zip(*rows, strict=True), strict=False)
    )
    return {"loads": Dataset(columns)} if rows else {}


def frame_loads(study: FrameStudy, model: Model, units: Units) -> list[Block]:
    blocks, details = applied_loads(study, model, units), model.details
    if study.analysis.self_weight:
        weight = float(model.structure.own_weights(properties_from(details["properties"])).sum())
        blocks.append(f"Case D also holds the frame's own weight, {units.show(weight, 'N')}.")
    if seismic := study.seismic:
        share = seismic.eccentricity
        twist = f" It stands {figure(100 * share)}% of the floor's width to each side." if share else ""
        masses = " The joints' masses add to W." * any(joint.mass for joint in study.frame.joints)
        blocks += [
            Heading("Seismic load E"),
            f"{base_shear(seismic)}{masses} It is spread over the floors "
            f"in proportion to weight × height to the power of {figure(seismic.exponent)}.{twist}",
        ]
        if floors := details.get("floors"):
            names = ("storey", "level", "weight", "force")
            rows = [{name: row[name] for name in names} for row in reversed(floors.rows())]
            rows.append({"storey": "Total"} | {name: sum(floors.columns[name]) for name in names[2:]})
            blocks.append(grid_of(Dataset.of_rows(rows, floors.units), units))
    if combinations := details.get("combinations"):
        blocks += [Heading("Combinations, with their total loads"), grid_of(combinations, units)]
    return blocks


def base_shear(seismic: SeismicTable) -> str:
    weight = seismic.weight if isinstance(seismic.weight, str) else "given for each floor"
    return f"V = {figure(seismic.coefficient)} × W, where W is {weight}."


def _load(load: Load, is_3d: bool, units: Units) -> tuple[str, str]:
    """Its kind, and its value."""
    if load.lateral is not None:
        return f"force on each floor, along {load.direction or 'x'}", _of_floors(load.lateral, units)
    if load.leaning is not None:
        return "leaning on each floor", _of_floors(load.leaning, units)
    if load.area is not None:
        spans = f", {'two-way' if load.span == 'two-way' else f'spanning along {load.span}'}" * is_3d
        return f"on floors, downward{spans}", units.show(load.area, "N/m^2")
    if load.force or load.moment:
        values = [
            f"{units.show(value, unit)} {word} {axis}"
            for own, unit, word in ((load.force, "N", "along"), (load.moment, "N m", "about"))
            for axis, value in zip("xyz", own or (), strict=False)
            if value
        ]
        return f"on {'joints' if load.names else 'the heads of columns'}", ", ".join(values) or "0"
    members = load.members or ("members" if load.names or load.groups else "beams")
    kind = f"on {members}, {'downward' if load.along == 'down' else f'along {load.along}'}"
    if load.point is not None:
        places = ", ".join(_place(own, units) for own in load.at) if load.at else "the middle"
        return f"point load {kind}", f"{units.show(load.point, 'N')} at {places}"
    value = " to ".join(units.show(own, "N/m") for own in (load.line, load.line_end) if own is not None)
    if load.start or load.end:
        start, end = (own and _place(own, units) for own in (load.start, load.end))
        value += f", from {start or 'the start'} to {end or 'the end'}"
    return kind, value


def _where(load: Load) -> str:
    """The direction of a lateral load picks nothing."""
    return where(load.model_copy(update={"direction": None}) if load.lateral else load) or "all"


def _of_floors(forces: Sequence[float], units: Units) -> str:
    return ", ".join(units.show(force, "N") for force in forces) + ", from the ground up" * (len(forces) > 1)


def _place(place: Place, units: Units) -> str:
    return f"{figure(place.value, 3)} L" if place.is_share else units.show(place.value, "m")
