"""The formats that ObsPy reads: K-NET and KiK-net ASCII, SAC, and miniSEED with StationXML."""

import io
import re
import struct
import warnings
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np

from ...engineering.errors import InputError, InputWarning
from ...engineering.motions.processing import detrend
from ...engineering.motions.record import Record, check_length
from ..text import one_line, read_bytes
from .files import station_files
from .numbers import check_count, read_values
from .source import ASK_UNIT, MAX_CHANNELS, Source, not_acceleration

_SAC_HEADER, _SAC_VERSION_AT, _SAC_NPTS_AT = 632, 304, 316
_SAC_UNSET = -12345
_SAC_QUANTITIES = {6: "displacement", 7: "velocity", 8: "acceleration"}  # by IDEP
_KNET_START = re.compile(r"^[ \t]*+Origin\sTime.*\s++Lat\.", re.IGNORECASE | re.MULTILINE)
_KNET_HEADER_LINES = 17
MAX_XML_MB = 50


def is_knet(source: Source) -> bool:
    return bool(_KNET_START.search(source.head))


def is_sac(source: Source) -> bool:
    return _sac_byte_order(source.content) is not None


def is_miniseed(source: Source) -> bool:
    """A sequence number, a quality code, the channel's codes, and a binary year in either byte order."""
    return bool(re.match(rb"[\d \0]{6}[DRQM][ \0][ -~\0]{12}.?[\x07\x08]", source.content, re.DOTALL))


def parse_knet(source: Source) -> list[Record]:
    title = _KNET_START.split(source.head)[0].count("\n")
    filled = [i for i, line in enumerate(source.lines) if i >= title and line.strip()]
    if len(filled) <= _KNET_HEADER_LINES:
        raise InputError("the file is truncated before its data. Fetch it again.")
    first = filled[_KNET_HEADER_LINES]
    read_values(source.lines[first:], first + 1)  # names the line of a bad value
    (trace,) = _traces("\n".join(source.lines[i].strip() for i in filled).encode(), "KNET")
    stats = trace.stats
    if "knet" not in stats:
        raise InputError("the K-NET header is truncated or edited. Fetch the file again.")
    check_count(stats.npts, round(stats.knet.duration * stats.sampling_rate))
    known = {
        "event": str(stats.knet.evot),
        "station": stats.station + stats.channel[2:],
        "direction": stats.channel,
    }
    return [detrend(source.record("K-NET", stats.delta, trace.data * stats.calib, "m/s^2", **known), "mean")]


def parse_sac(source: Source) -> list[Record]:
    (npts,) = struct.unpack_from(f"{_sac_byte_order(source.content)}i", source.content, _SAC_NPTS_AT)
    check_length(npts)
    check_count(max(0, len(source.content) - _SAC_HEADER) // 4, npts)
    (trace,) = _traces(source.content, "SAC")
    if not trace.stats.sac.get("leven", 1):
        raise InputError("the time step is uneven. Resample the record to one step.")
    _doubt_sac_header(source, trace)
    quantity = _SAC_QUANTITIES.get(trace.stats.sac.get("idep"))
    if quantity in ("velocity", "displacement"):
        raise not_acceleration(quantity, "its header says so in IDEP")
    # The format prescribes nm/s², but programs write SAC files in any unit, so the user's comes first.
    unit = source.unit or ("nm/s^2" if quantity else None)
    if unit:
        return [_record(source, "SAC", trace, unit, alone=True)]
    return _from_counts(source, "SAC", [trace], f"If it holds acceleration, its unit is missing. {ASK_UNIT}")


def parse_miniseed(source: Source) -> list[Record]:
    headers = _traces(source.content, "MSEED", headonly=True)
    if len(headers) > MAX_CHANNELS:
        cause = f"{len(headers):,} channels or pieces between gaps are over the limit of {MAX_CHANNELS}"
        raise InputError(f"{cause}. Fetch fewer channels, each of them whole.")
    for header in headers:
        check_length(header.stats.npts)
    if len(source.content) % min(header.stats.mseed.record_length for header in headers):
        raise InputError("the file is truncated within a miniSEED record. Fetch it again.")
    traces = _traces(source.content, "MSEED")
    names = [trace.id for trace in traces]
    if broken := [name for name in names if names.count(name) > 1]:
        raise InputError(f"{broken[0]} has a gap or an overlap, so its time step is uneven. Fetch it whole.")
    floats = all(trace.data.dtype.kind == "f" for trace in traces)
    if floats and source.unit and not source.stationxml:
        return [_record(source, "miniSEED", trace, source.unit, len(traces) == 1) for trace in traces]
    return _from_counts(source, "miniSEED", traces, f"If it holds acceleration: {ASK_UNIT}" if floats else "")


def _doubt_sac_header(source: Source, trace: Any) -> None:
    """SAC has no checksum, but its header repeats the extremes and the end time."""
    _, low, high, _, _, begin, end = struct.unpack_from(
        f"{_sac_byte_order(source.content)}7f", source.content
    )
    stated = {"DEPMIN": low, "DEPMAX": high, "E": end}
    last = begin + (trace.stats.npts - 1) * trace.stats.delta
    found = (trace.data.min(initial=np.inf), trace.data.max(initial=-np.inf), last)
    for (name, value), actual in zip(stated.items(), found, strict=True):
        if value not in (0, _SAC_UNSET) and abs(value - float(actual)) > 0.01 * abs(value):
            cause = f"the header's {name} is {value:.4g}, but the data give {actual:.4g}"
            warnings.warn(f"{source.path}: {cause}. Check that it is whole.", InputWarning, stacklevel=1)
            return


def _sac_byte_order(content: bytes) -> str | None:
    if len(content) < _SAC_NPTS_AT + 4:
        return None
    return next((o for o in "<>" if struct.unpack_from(f"{o}i", content, _SAC_VERSION_AT)[0] in (6, 7)), None)


def _traces(content: bytes, kind: str, headonly: bool = False) -> list[Any]:
    import obspy

    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            warnings.filterwarnings("error", message=".*(integrity|Not a SEED record)")
            stream = obspy.read(io.BytesIO(content), format=kind, headonly=headonly, check_compression=False)
            traces = list(stream.merge(method=-1) if len(stream) > 1 and not headonly else stream)
            for trace in traces:
                str(trace.stats.starttime)  # raises if it is no date
            return traces
    except Exception as error:  # ObsPy raises many kinds for a damaged file
        cause = "" if "BytesIO" in str(error) else f" ({one_line(str(error))[:120]})"
        raise InputError(f"this {kind} file is truncated or damaged{cause}. Fetch it again.") from None


def _record(source: Source, kind: str, trace: Any, unit: str, alone: bool, gain: float = 1.0) -> Record:
    stats = trace.stats
    channel = "" if alone else re.sub(r"\.+", ".", trace.id).strip(".")
    station = f"{stats.network}.{stats.station}.{stats.location}" if stats.station else None
    event = stats.starttime.strftime("%Y-%m-%d %H h") if stats.starttime.timestamp else None
    values = trace.data.astype(np.float64) / gain
    return source.record(
        kind, stats.delta, values, unit, channel, direction=stats.channel, station=station, event=event
    )


def _from_counts(source: Source, kind: str, traces: list[Any], otherwise: str) -> list[Record]:
    """Divides by the overall sensitivity, since an accelerometer's response is flat in the band of use."""
    files = [source.stationxml] if source.stationxml else station_files(source.path.parent)
    inventories = [(path, _inventory(path, named=bool(source.stationxml))) for path in files]
    records = []
    for trace in traces:
        found = [(path, s) for path, inventory in inventories if (s := _sensitivity(inventory, trace))]
        if not found:
            cause = f"no StationXML gives the sensitivity of {trace.id} on {trace.stats.starttime.date}"
            mend = "Put one in the same folder, or name it as stationxml under [records]."
            raise InputError(f"{cause}, so its counts have no unit. {mend} {otherwise}".strip())
        path, sensitivity = found[0]
        record = _record(source, kind, trace, sensitivity.input_units, len(traces) == 1, sensitivity.value)
        step = f"divided by the sensitivity of {sensitivity.value:g} in {path.name}"
        records.append(detrend(replace(record, history=(*record.history, step)), "mean"))
    return records


def _inventory(path: Path, named: bool) -> Any:
    """The content of a StationXML. Other XML that only lies in the same folder gives None."""
    import obspy

    content = read_bytes(path, MAX_XML_MB)
    if not named and b"FDSNStationXML" not in content[:8000].replace(b"\0", b""):
        return None
    try:
        return obspy.read_inventory(io.BytesIO(content), format="STATIONXML")
    except Exception:
        raise InputError(f"{path.name} is not a whole StationXML file. Fetch it again.") from None


def _sensitivity(inventory: Any, trace: Any) -> Any:
    try:
        sensitivity = inventory.get_response(trace.id, trace.stats.starttime).instrument_sensitivity
    except Exception:  # ObsPy raises a bare Exception when it has no such channel
        return None
    return sensitivity if sensitivity and sensitivity.value and sensitivity.input_units else None
