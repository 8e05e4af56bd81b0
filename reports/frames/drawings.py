"""Plans and elevations, with each member's section and ratio."""

import math
from collections.abc import Sequence

import numpy as np

from ...engineering.kernels.arrays import Floats
from ...engineering.structure.frame import BRACE, COLUMN, STRONG, Y, Z
from ..page.document import Block, Picture
from ..page.figures import INK, TIES
from ..page.sheet import SIZE, Sheet, width_of
from ..wording import Units, short_ratio
from .colours import FAILING, OF_RATIOS, OF_ROLES, UNCHECKED, colour_of
from .model import FIXED, PINNED, SLIDING, SPRING, Model
from .paper import Paper, joints_of, papers
from .views import View, alike, elevations, name_of, plans, traces

_MOST_DRAWN = 12  # plans, and as many elevations
_MOST_NAMED_JOINTS = 24
_ROOMY = 60  # points of member


def drawings(model: Model, units: Units, ratios: str = "") -> list[Block]:
    """`ratios` is a sentence that says what they are."""
    lines = elevations(model)
    key = _key(model, ratios)
    if not model.frame.is_3d:
        return [Picture(_sheet(model, lines, dict(enumerate(model.ratios.tolist())), [], units), key)]
    blocks: list[Block] = [key]
    for word, views in (("plans", plans(model)), ("elevations", lines)):
        sets = alike(model, views)
        worst = [np.fmax.reduce([model.ratios[view.wholes] for view in own]) for own in sets]
        ranks = [(-np.nan_to_num(own).max(), -len(own)) for own in worst]
        for place in sorted(sorted(range(len(sets)), key=ranks.__getitem__)[:_MOST_DRAWN]):
            own = dict(zip(sets[place][0].wholes.tolist(), worst[place].tolist(), strict=True))
            blocks.append(
                Picture(_sheet(model, sets[place], own, lines, units), _caption(model, sets[place]))
            )
        if len(sets) > _MOST_DRAWN:
            chosen = "highest ratios" if model.has_ratios else "most members"
            blocks.append(
                f"Of {len(sets)} different {word}, the {_MOST_DRAWN} with the {chosen} are drawn. "
                "The spreadsheets list every member."
            )
    return blocks


def _key(model: Model, ratios: str) -> str:
    kinds = set(model.supports.values())
    sentences = {
        ratios: model.has_ratios,
        "Grey members have no ratio.": model.has_ratios and np.isnan(model.ratios).any(),
        "Each member carries its section, where there is room.": not model.has_ratios,
        "A ring is an end that is free to turn.": model.is_hinged.any(),
        "A bar is a fixed support.": FIXED in kinds,
        "A solid triangle is a pinned support.": PINNED in kinds,
        "An open triangle is a support that slides.": SLIDING in kinds,
        "A zigzag is a support with a spring.": SPRING in kinds,
        "A plan shows a storey's columns, each long in the direction of its web or depth, and the beams over them.": (
            model.frame.is_3d
        ),
        "Its braces are dashed.": model.frame.is_3d and BRACE in model.role,
    }
    return " ".join(sentence for sentence, applies in sentences.items() if applies)


def _sheet(
    model: Model, views: Sequence[View], ratios: dict[int, float], lines: Sequence[View], units: Units
) -> Sheet:
    view = views[0]
    if view.is_plan:
        depth = np.ptp(model.lines[view.wholes, :, Y]) / np.median(model.frame.length[model.parts])
        (paper,) = papers(model, view, units, float(np.clip(80 * depth, 150, 420)), 40)
        _draw_plan(paper, ratios, lines)
    else:
        storey = 66 if model.frame.is_3d else 85
        (paper,) = papers(model, view, units, float(np.clip(storey * model.frame.storeys, 230, 580)), 18)
        _draw_elevation(paper, ratios, has_names=not model.frame.grid and len(views) == 1)
    if model.has_ratios:
        _draw_scale(paper.sheet)
    return paper.sheet


def _caption(model: Model, views: Sequence[View]) -> str:
    name = name_of(views)
    name = f"Plan of {name}" if views[0].is_plan else f"Elevation on {name}" if model.frame.grid else name
    worst = " They are alike, and each ratio is the worst among them." * (len(views) > 1 and model.has_ratios)
    return f"{name[0].upper()}{name[1:]}.{worst}"


def _colour(model: Model, whole: int, ratio: float) -> str:
    return colour_of(ratio) if model.has_ratios else OF_ROLES[model.role[whole]]


def _draw_elevation(paper: Paper, ratios: dict[int, float], has_names: bool) -> None:
    model, sheet, frame = paper.model, paper.sheet, paper.model.frame
    width, lines = float(np.clip(paper.usual_length / 14, 1, 3.2)), paper.at(model.lines)
    for whole, outline in paper.walls.items():
        colour = _colour(model, whole, ratios[whole])
        sheet.areas([outline], colour, colour, 0.3)
    for whole in paper.bars.tolist():
        sheet.lines([lines[whole]], _colour(model, whole, ratios[whole]), width)
    paper.draw_releases(paper.bars)
    paper.draw_supports()
    for whole, outline in paper.walls.items():
        rows = [model.groups[whole], model.section(whole), short_ratio(ratios[whole])]
        for row, text in enumerate(rows):
            if text and width_of(text) < np.ptp(outline[:, 0]):
                sheet.label(text, [outline.mean(axis=0) + np.array([0, 8 * row - 6])])
    for whole in sorted(paper.bars.tolist(), key=lambda whole: -np.nan_to_num(ratios[whole])):
        section, ratio = model.section(whole), ratios[whole]
        name = frame.names[int(whole)].partition(" ")[2] if has_names else model.groups[whole]
        texts = [f"{name} · {section}", section, section.partition(" ")[0]]
        number, colour = short_ratio(ratio), FAILING if ratio > 1 else INK
        if model.role[whole] == BRACE:  # whose other side, in an x, is taken
            texts = [f"{text} {number}".strip() for text in (*texts, "")]
            _write_along(paper, whole, texts, width / 2 + 4.5, colour)
        else:
            _write_along(paper, whole, [number], -width / 2 - 4.5, colour)
            _write_along(paper, whole, texts, width / 2 + 4.5)
    if has_names:
        _name_joints(paper)


def _name_joints(paper: Paper) -> None:
    """Those that the study lists; of many, only the supports."""
    frame, supports = paper.model.frame, paper.model.supports
    names = {int(joint): frame.joint_names[int(joint)] for joint in joints_of(paper.model, paper.view)}
    names = {joint: name.removeprefix("joint ") for joint, name in names.items() if name.startswith("joint ")}
    for joint, name in names.items():
        if len(names) <= _MOST_NAMED_JOINTS or joint in supports:
            aside = width_of(name) / 2 + 3
            offsets = [(0, 15)] if joint in supports else [(-aside, -7), (aside, -7), (aside, 7)]
            paper.sheet.label(name, paper.at(frame.points[joint]) + np.array(offsets), TIES)


def _draw_plan(paper: Paper, ratios: dict[int, float], lines: Sequence[View]) -> None:
    model, sheet, bars = paper.model, paper.sheet, paper.bars
    size, flat = float(np.clip(paper.usual_length / 12, 1.5, 4)), paper.at(model.lines)
    is_point = (model.role[bars] == COLUMN) | (np.ptp(flat[bars], axis=1).max(axis=1) < 1)
    columns, braces = bars[is_point], bars[~is_point & (model.role[bars] == BRACE)]
    beams = np.setdiff1d(bars[~is_point], braces)
    for line in lines:
        _tag(paper, line)
    for whole, outline in paper.walls.items():
        sheet.lines([outline[:2]], _colour(model, whole, ratios[whole]), 2 * size)
    for whole in beams.tolist():
        sheet.lines([flat[whole]], _colour(model, whole, ratios[whole]), size / 2)
    for whole in braces.tolist():
        aside = -size * _beside(flat[whole])[1]
        sheet.lines([flat[whole] + aside], _colour(model, whole, ratios[whole]), size / 3, "3 2")
    paper.draw_releases(beams)
    corners = size * np.array([(-1.1, -0.65), (1.1, -0.65), (1.1, 0.65), (-1.1, 0.65)])
    for whole in columns.tolist():
        x, y = paper.towards(model.frame.across[model.firsts[whole], STRONG])
        outline = flat[whole, 1] + corners @ np.array([[x, y], [-y, x]])
        sheet.areas([outline], _colour(model, whole, ratios[whole]), INK)
        sheet.reserve(outline[None])
    for whole in sorted([*beams.tolist(), *paper.walls], key=lambda whole: -np.nan_to_num(ratios[whole])):
        section, ratio, is_wall = model.section(whole), short_ratio(ratios[whole]), whole in model.walls
        texts = [f"{own} {ratio}".strip() for own in (section, section.partition(" ")[0], "")]
        colour = FAILING if ratios[whole] > 1 else INK
        _write_along(paper, whole, texts, -size - 5 if is_wall else size + 3, colour)
    for whole in columns.tolist():
        for row, text in enumerate([model.section(whole).partition(" ")[0], short_ratio(ratios[whole])]):
            if text and width_of(text, 6) < 0.8 * paper.usual_length + 8:
                place = flat[whole, 1] + np.array([size + 1 + width_of(text, 6) / 2, size + 5 + 7 * row])
                sheet.label(text, [place], FAILING if ratios[whole] > 1 else TIES, size=6)


def _tag(paper: Paper, line: View) -> None:
    """Marks an elevation beyond its first end, where that runs along x, and otherwise its last."""
    wholes = np.intersect1d(line.wholes, paper.view.wholes)
    if line.number and len(wholes) > 1:
        points, way = traces(paper.model)[wholes].reshape(-1, 2), line.axes[0] * (2 * line.direction - 1)
        end, outward = paper.at(np.r_[points[(points @ way[:Z]).argmax()], 0.0]), paper.towards(way)
        for reach in (18, 32):
            if paper.sheet.label(line.tag, [end + (reach + 8) * outward], TIES):
                paper.sheet.lines([np.array([end, end + reach * outward])], UNCHECKED, 0.5, "4 1.5 1 1.5")
                return


def _beside(line: Floats) -> tuple[float, Floats]:
    """The angle at which text reads along a line, and the direction of its top."""
    x, y = line[1] - line[0]
    angle = (math.atan2(y, x) + math.pi / 2 + 0.01) % math.pi - math.pi / 2 - 0.01
    return angle, np.array([math.sin(angle), -math.cos(angle)])


def _write_along(paper: Paper, whole: int, texts: Sequence[str], above: float, colour: str = INK) -> None:
    """The first of `texts` that fits, if it can beside one part of the member, and so away from its joints."""
    model, frame = paper.model, paper.model.frame
    if whole in model.walls:
        lines = paper.at(frame.points[model.walls[whole][:2]])[None]
    else:
        parts = np.arange(model.firsts[whole], model.lasts[whole] + 1)
        parts = parts[np.argsort(-frame.length[parts].round(3), kind="stable")[:3]]
        lines = paper.at(np.concatenate([frame.points[frame.ends[parts]], model.lines[whole, None]]))
    (angle, up), lengths = _beside(lines[-1]), np.linalg.norm(lines[:, 1] - lines[:, 0], axis=1)
    size = 6 if paper.usual_length < _ROOMY else SIZE
    for text in filter(None, texts):
        for (start, end), length in zip(lines, lengths.tolist(), strict=True):
            spare = (length - width_of(text, size) - size) / 2 / max(length, 1e-9)
            shares = (0.5, 0.5 - min(spare, 0.25), 0.5 + min(spare, 0.25))
            places = (start + share * (end - start) + above * up for share in shares)
            if spare > 0 and paper.sheet.label(text, places, colour, angle, size):
                return


def _draw_scale(sheet: Sheet) -> None:
    left, top = sheet.width / 2 - 70, sheet.height - 9
    for place, colour in enumerate([*OF_RATIOS, FAILING]):
        x = left + 11 * place + 16 * (colour == FAILING)
        sheet.lines([np.array([(x, top + 4), (x + 11, top + 4)])], colour, 6)
    for text, x in (("Ratio  0", -18), ("1", 115), ("fails", 149)):
        sheet.label(text, [(left + x, top + 4)], TIES)
