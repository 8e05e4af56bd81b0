"""What a section's name tells: that it is no I, that its flanges taper, or the unit of its dimensions."""

import math
import re

from ...engineering.sections.shapes import STEEL_DENSITY
from ...studies.steel.choice import aisc_size
from ...studies.steel.names import canonical

# For each kind: the words and series that stand for it anywhere, the letters that do in a column of types, and
# the names that it has in the AISC manual. "C1" and "ST37" are names that engineers give to their own I sections.
_OTHERS = {
    "channel": ("CHANNELS?|PFC|UKPFC|TFC|RSC|UPN|UNP|UPE|UAP|UPA|IS[MLJ]CP?", "C|MC|U|CH", r"MC[\d.]+X"),
    "angle": ("ANGLES?|EA|UA|RSA|UKA|ISA", "2?L", r"(2|DBL)?L[\d./]+X"),
    "tee": ("TEES?|UKT|WWT", "[WMSBC]?T", r"[WMS]T[\d.]+X|\d+[BC]T\d|1/2"),
    "hollow section": ("HSS|PIPE|[CH]F[CRSE]HS|[CRSE]HS|TUBE|BOX|HOLLOW", "TS", "PIPE"),
    "zed": ("ZED|ZEE", "Z", r"Z\d+X"),
}
_TAPERED = re.compile(r"\d+TFB|.*RSJ|(IPN|INP|TFB|IS[MLJWH]B)\d")
_METRIC = re.compile(
    r"(?:IPE[AOV]*|IPN|INP|IPB[LV]?|HE[ABCM]*|HD|HL|UK?[BC]P?|IS[MLJWH]B)(\d+)|(\d+)[UW][BC]"
)


def other_kind(name: str, stated_type: str) -> str | None:
    """What a row is, if its name or its type says that it is no I section."""
    label, words = canonical(name), re.findall("[A-Z]+", f"{name} {stated_type}".upper())
    for kind, (series, letters, start) in _OTHERS.items():
        named = any(re.fullmatch(series, word) for word in words) or re.match(start, label)
        if named or re.fullmatch(letters, canonical(stated_type)):
            return kind
    return None


def kind_by_letter(name: str, given: dict[str, float]) -> str | None:
    """A name like "C15X50", "U 200" or "T100" counts only on a row with that shape's depth and proportions."""
    match = re.match(r"([CU\[T])(\d+)", canonical(name))
    d, bf, tf, tw = (given.get(size, math.nan) for size in ("d", "bf", "tf", "tw"))
    if not match or not any(0.9 < int(match[2][:9]) * unit / d < 1.1 for unit in (0.001, 0.01, 0.0254)):
        return None
    if match[1] == "T":
        return "tee" if tf == tw else None
    return "channel" if bf <= d / 4 + 0.045 else None


def is_tapered(name: str, given: dict[str, float]) -> bool:
    label = canonical(name)
    return bool(_TAPERED.match(label)) or (label.startswith("S") and bears_out(name, given))


def bears_out(name: str, given: dict[str, float]) -> bool:
    """Whether a rolled section's name fits these dimensions: IPE300 by its depth, and W14X90 also by its weight."""
    d, bf, tf, tw = (given.get(size, math.nan) for size in ("d", "bf", "tf", "tw"))
    if metric := _METRIC.match(canonical(name)):
        nominal = float((metric[1] or metric[2])[:9])
        depth = nominal * (0.01 if nominal < 75 else 0.001)  # Iranian practice calls IPE300 "IPE30"
    elif size := aisc_size(name):
        length, mass = (0.0254, 1.48816) if size.unit == "in" else (0.001, 1)
        depth = size.depth * length
        if (
            not 0.8
            < size.weight * mass / (STEEL_DENSITY * (2 * bf * tf + (d - 2 * tf) * tw) or math.nan)
            < 1.2
        ):
            return False
    else:
        return False
    return 0.8 * depth < d < 1.8 * depth
