"""Has casacore write a simulated holography scan of a 25 m dish, raw, as a correlator would store it.

usage: write-measurement-set.py PATH [OPTIONS_AS_JSON]
The beam is the one in test/datasets/true-beam.ts. test/fixtures/small.ms.tar.gz has the options {"grid": 9, "channels": 4}.
"""
import json
import sys
from types import SimpleNamespace

import numpy as np
from casacore import tables

o = SimpleNamespace(**{
    "grid": 13, "channels": 8, "dwell": 1, "endian": "little", "frame": "AZELGEO", "targetFrame": None,
    "maps": [[1]],  # who scans in each map, of ea01 to ea03
    "manager": "TiledShapeStMan", "tile": [4, 3, 50],
    "fly": False, "byBaseline": False, "corrected": False, "weightSpectrum": False, "averagedWindow": False,
    "mapField": 0, "emptyColumns": [], "pointingEvery": 0.25, "pointingInterval": None, "noise": 0.001,
    "mount": "ALT-AZ", "weightless": [0, 0],  # the seconds of interference that only WEIGHT_SPECTRUM tells of
    **json.loads((sys.argv[2:] or ["{}"])[0]),
})
PATH, rng = sys.argv[1], np.random.default_rng(1)
CENTRES_HZ, WIDTH_HZ, DIAMETER_M, LIGHT = [33e9, 35e9], 64e6, 25, 299792458
# Noon on 2000-01-01, when J2000 needs no precession, and the site's sidereal time then.
START_S, LONGITUDE, LATITUDE = 51544.5 * 86400, np.radians(-107.6), np.radians(34.08)
SIDEREAL = np.radians(280.46062) + LONGITUDE
STEP = 0.8 * LIGHT / CENTRES_HZ[1] / DIAMETER_M
VISIT, SET_UP, MAP, OTHER = range(4)
BLOCK = 512


def beam(u, v):
    radius, turn, beams = (np.arange(40) + 0.5) / 40, (np.arange(128) + 0.5) * np.pi / 128, np.arange(0, 40, 0.01)
    field = np.where(radius > 0.15, radius * (1 - 0.7 * radius**2) * np.exp(0.8j * radius**2), 0)
    profile = sum(f * np.cos(np.pi * r * np.outer(beams, np.sin(turn))).mean(1) for r, f in zip(radius, field))
    return np.interp(np.hypot(u - 0.1, v + 0.2), beams, profile)


def schedule():
    """For each second: the scan, the state, who scans, and their offsets on the sky at its start and its end."""
    rows, scan, still = [(1, OTHER, [], (0, 0), (0, 0))] * 2, 1, (0, 0)
    for who in o.maps:
        for j in range(o.grid):
            if j % 2 == 0:
                rows += [(scan + 1, VISIT, who, still, still)] * (2 * o.dwell) + [(scan + 2, SET_UP, who, still, still)]
            scan += 3
            places = [(STEP * (i - o.grid // 2), STEP * (j - o.grid // 2)) for i in range(o.grid)]
            for before, (x, y) in zip([(places[0][0] - STEP, places[0][1]), *places], places):
                if o.fly:
                    rows += [(scan, MAP, who, (x + STEP * (k / 4 - 0.5), y), (x + STEP * (k / 4 - 0.25), y)) for k in range(4)]
                else:
                    rows += [(scan, MAP, who, before, (x, y))] + [(scan, MAP, who, (x, y), (x, y))] * o.dwell
        rows += [(scan + 1, VISIT, who, still, still)] * (2 * o.dwell)
        scan += 1
    return [np.array(each) for each in zip(*((s, t, [a in w for a in range(3)], b, e) for s, t, w, b, e in rows))]


scans, states, scanning, starts, ends = schedule()


def unit(azimuth, elevation):
    return np.stack([np.cos(elevation) * np.sin(azimuth), np.cos(elevation) * np.cos(azimuth), np.sin(elevation)], -1)


def angles(antenna, seconds):
    """The dish's azimuth and elevation, and the source's, which passes through north."""
    k = seconds.astype(int)
    offset = (starts[k] + (ends[k] - starts[k]) * (seconds - k)[:, None]) * scanning[k, antenna][:, None]
    source = np.stack([-0.001 + 2e-5 * seconds, 0.9 + 1e-5 * seconds], -1)
    return (source + offset / np.stack([np.cos(source[:, 1]), np.ones(len(k))], -1)) % (2 * np.pi), source


def cosines(antenna, seconds):
    """l and m are the source's components along the dish's own left and up."""
    dish, source = angles(antenna, seconds)
    left, up = unit(dish[:, 0] - np.pi / 2, 0 * seconds), unit(dish[:, 0], dish[:, 1] + np.pi / 2)
    return [(axis * unit(*source.T)).sum(1) for axis in (left, up)]


def in_frame(direction, seconds, frame):
    if frame != "J2000":
        return direction
    east, north, up = unit(*direction.T).T
    meridian, pole = up * np.cos(LATITUDE) - north * np.sin(LATITUDE), up * np.sin(LATITUDE) + north * np.cos(LATITUDE)
    return np.stack([SIDEREAL + 7.292115e-5 * seconds + np.arctan2(east, meridian), np.arcsin(pole)], -1)


def subtable(name, rows, **columns):
    description = tables.required_ms_desc(name)
    if name == "POINTING" and o.frame:
        description["DIRECTION"]["keywords"]["MEASINFO"]["Ref"] = o.frame
    with tables.table(f"{PATH}/{name}", description, nrow=rows, endian=o.endian, ack=False) as table:
        for column, cells in columns.items():
            if isinstance(cells, np.ndarray) and rows:
                table.putcol(column, cells)
            for row, cell in enumerate(cells if isinstance(cells, list) else []):
                table.putcell(column, row, cell)


frequencies = [centre + sign * WIDTH_HZ * ((np.arange(o.channels) + 0.5) / o.channels - 0.5) for centre, sign in zip(CENTRES_HZ, (1, -1))]
frequencies += [np.array(CENTRES_HZ[:1])] * o.averagedWindow
pairs = [(0, 1), (1, 2), (0, 2), (1, 1)]
second, window, pair = (each.ravel() for each in np.meshgrid(range(len(scans)), range(len(frequencies)), range(4), indexing="ij"))
if o.byBaseline:
    order = np.lexsort((second, pair, window))
    second, window, pair = second[order], window[order], pair[order]
first, other = np.array(pairs)[pair].T

spectra = {"DATA": "complex", "FLAG": "boolean"} | ({"CORRECTED_DATA": "complex"} if o.corrected else {})
spectra |= {"WEIGHT_SPECTRUM": "float"} if o.weightSpectrum else {}
description = tables.required_ms_desc()
description.update(tables.maketabdesc([tables.makearrcoldesc(name, None, ndim=2, valuetype=kind) for name, kind in spectra.items()]))
description.update(tables.maketabdesc([tables.makearrcoldesc(name, None, ndim=2, valuetype=kind) for name, kind in o.emptyColumns]))
managers = [{"TYPE": o.manager, "SPEC": {"DEFAULTTILESHAPE": np.int32(o.tile)}, "COLUMNS": [name]} for name in spectra]
managers += [{"TYPE": "IncrementalStMan", "SPEC": {}, "COLUMNS": ["TIME", "INTERVAL", "SCAN_NUMBER", "STATE_ID", "FIELD_ID"]}]
info = {f"*{n + 1}": {"NAME": f"m{n}", **manager} for n, manager in enumerate(managers)}
main = tables.table(PATH, description, nrow=len(second), dminfo=info, endian=o.endian, ack=False)
lost = (second % 50 == 7) & (pair == 0)
for name, values in {
    "TIME": START_S + second + 0.5, "INTERVAL": np.ones(len(second)), "SCAN_NUMBER": scans[second], "STATE_ID": states[second],
    "FIELD_ID": np.int32([0, 0, o.mapField, 1])[states[second]], "ANTENNA1": first, "ANTENNA2": other, "DATA_DESC_ID": window,
    "FLAG_ROW": lost, "WEIGHT": np.ones((len(second), 4), np.float32),
}.items():
    main.putcol(name, values)

middles = np.arange(len(scans)) + 0.5
directions = [cosines(antenna, middles) for antenna in range(3)]
beams = np.array([[beam(*(DIAMETER_M * each.mean() / LIGHT * np.array(lm))) for lm in directions] for each in frequencies])
beams /= abs(beam(0, 0))
# Each antenna and hand has a delay of several turns across the band. The gains' phases drift together.
delays = np.array([[0, 0], [40e-9, -25e-9], [-15e-9, 30e-9]])[:, [0, 0, 1, 1]]
gains = [(1 + 0.3 * np.cos((each - each.mean()) / 2e7))[None, :, None] * np.exp(2j * np.pi * each[None, :, None] * delays[:, None, :]) for each in frequencies]
edges = np.flatnonzero(np.diff([len(frequencies[each]) for each in window], prepend=0, append=0))
for start, end in ((at, min(at + BLOCK, b)) for a, b in zip(edges, edges[1:]) for at in range(a, b, BLOCK)):
    k, w, a, b = (each[start:end] for each in (second, window, first, other))
    value = np.where(np.isin(states[k], (VISIT, MAP)) & ~lost[start:end], beams[w, a, k] * beams[w, b, k].conj(), 9j)
    data = np.array([gains[each][i] * gains[each][j].conj() for each, i, j in zip(w, a, b)], np.complex64) * value[:, None, None].astype(np.complex64)
    if o.noise:
        data += o.noise * rng.standard_normal((*data.shape, 2), np.float32).view(np.complex64)[..., 0]
    data[:, :, 1:3] = 5
    # Channel 1 is interference in every third second: flagged, or else given no weight.
    bad = np.zeros(data.shape, bool)
    bad[k % 3 == 0, 1:2] = True
    bad[(k >= o.weightless[0]) & (k < o.weightless[1])] = True
    data[bad] = 100
    columns = {"DATA": data.conj() if o.corrected else data, "CORRECTED_DATA": data, "FLAG": bad & (not o.weightSpectrum), "WEIGHT_SPECTRUM": np.float32(~bad)}
    for name in spectra:
        main.putcol(name, columns[name], start, end - start)
main.close()

site = 6371e3 * np.array([np.cos(LATITUDE) * np.cos(LONGITUDE), np.cos(LATITUDE) * np.sin(LONGITUDE), 0.993306 * np.sin(LATITUDE)])
subtable("ANTENNA", 3, NAME=["ea01", "ea02", "ea03"], DISH_DIAMETER=[25.0] * 3, POSITION=[site] * 3, MOUNT=[o.mount] * 3)
subtable("OBSERVATION", 1, TELESCOPE_NAME=["EVLA"])
subtable("FIELD", 3, NAME=["3C84", "3C286", "HOLORASTER"], PHASE_DIR=np.array([[[0.87, 0.72]], [[3.54, 0.53]], [[0.87, 0.72]]]))
subtable("STATE", 4, OBS_MODE=["CALIBRATE_PHASE#UNSPECIFIED", "SYSTEM_CONFIGURATION#UNSPECIFIED", "MAP_ANTENNA_SURFACE#MIXED", "CALIBRATE_FLUX#UNSPECIFIED"])
subtable("POLARIZATION", 1, CORR_TYPE=[np.int32([5, 6, 7, 8])])
subtable("SPECTRAL_WINDOW", len(frequencies), CHAN_FREQ=frequencies, CHAN_WIDTH=[0 * each + WIDTH_HZ / len(each) for each in frequencies])
subtable("DATA_DESCRIPTION", len(frequencies), SPECTRAL_WINDOW_ID=list(range(len(frequencies))))
seconds = np.arange(o.pointingEvery / 2, len(scans) if o.frame else 0, o.pointingEvery)
dish, source = (np.concatenate([in_frame(angles(antenna, seconds)[k], seconds, frame) for antenna in range(3)])[:, None] for k, frame in enumerate([o.frame, o.targetFrame or o.frame]))
subtable(
    "POINTING", 3 * len(seconds), DIRECTION=dish, TARGET=source, TIME=np.tile(START_S + seconds, 3),
    ANTENNA_ID=np.repeat(np.int32(range(3)), len(seconds)), INTERVAL=np.full(3 * len(seconds), float(o.pointingInterval or o.pointingEvery)),
)
