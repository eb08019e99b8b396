"""Has casacore write tables in each storage manager and byte order, then read them back into NAME.json.

usage: write-tables.py FOLDER
"""
import base64
import json
import sys

import numpy as np
from casacore import tables

ROWS = 300
TYPES = {
    "boolean": bool, "uchar": np.uint8, "short": np.int16, "int": np.int32, "uint": np.uint32,
    "float": np.float32, "double": np.float64, "complex": np.complex64, "dcomplex": np.complex128,
}
ARRAY_TYPES = ["boolean", "int", "float", "double", "complex", "dcomplex"]
DIRECT = 1
rng = np.random.default_rng(1)


def values(kind, shape):
    if kind == "boolean":
        return rng.random(shape) < rng.choice([0.02, 0.5])
    numbers = 250 * rng.random(shape) + (1j * rng.normal(size=shape) if "complex" in kind else 0)
    return np.asarray(numbers).astype(TYPES[kind])


def fill(table, name):
    """Runs of equal cells, for the incremental manager. Where a column allows it, shapes vary and cells stay empty."""
    description = table.getcoldesc(name)
    kind, row = description["valueType"], 0
    while row < ROWS:
        fixed = tuple(description.get("shape", ()))
        if kind == "string":
            cell = "".join(rng.choice(list("abcdé #"), rng.choice([0, 3, 8, 9, 30, 200])))
            cell = cell.replace("é", "e")[:description["maxlen"]] if description["maxlen"] else cell
        elif "ndim" not in description:
            cell = values(kind, ()).item()
        else:
            cell = values(kind, fixed or [(11, 4), (3, 2), (1, 1)][rng.integers(3)])
        run = int(rng.choice([1, 1, 2, 40]))
        if fixed or "ndim" not in description or rng.random() > 0.1:
            for each in range(row, min(row + run, ROWS)):
                table.putcell(name, each, cell)
        row += run


def dump(path):
    table, columns = tables.table(path, ack=False), {}
    for name in table.colnames():
        kind = table.getcoldesc(name)["valueType"]
        if kind == "record" or (kind == "string" and not table.isscalarcol(name)):
            continue
        cells = columns[name] = []
        for row in range(table.nrows()):
            if not table.iscelldefined(name, row):
                cells.append(None)
            elif kind == "string":
                cells.append(table.getcell(name, row))
            else:
                cell = np.asarray(table.getcell(name, row), TYPES[kind])
                cells.append({"shape": cell.shape[::-1], "bytes": base64.b64encode(cell.tobytes()).decode()})
    return columns


def write(path, endian, columns, managers, edit=False, hypercolumns=False):
    description = tables.maketabdesc(columns)
    for n, manager in enumerate(managers if hypercolumns else []):
        tables.tabledefinehypercolumn(description, f"m{n}", len(manager["SPEC"]["DEFAULTTILESHAPE"]), manager["COLUMNS"][::-1])
    info = {f"*{n + 1}": {"NAME": f"m{n}", **manager} for n, manager in enumerate(managers)}
    with tables.table(path, description, nrow=ROWS, dminfo=info, endian=endian, ack=False) as table:
        for name in table.colnames():
            fill(table, name)
        if edit:
            # These free and split buckets, and give the standard manager a second index.
            table.removerows([0, *range(50, 150), 250])
            table.addrows(ROWS - table.nrows())
            if managers[0]["TYPE"] == "StandardStMan":
                table.removecols("scalar_short")
                table.addcols(tables.makescacoldesc("added", 0j, valuetype="dcomplex"))
            for name in table.colnames()[::2]:
                fill(table, name)
    with open(path + ".json", "w") as file:
        json.dump(dump(path), file)


def arrays(prefix, kinds=ARRAY_TYPES, **options):
    return [tables.makearrcoldesc(f"{prefix}_{kind}", None, valuetype=kind, **options) for kind in kinds]


def names(columns):
    return [column["name"] for column in columns]


def write_all(folder, endian):
    columns = [
        *(tables.makescacoldesc(f"scalar_{kind}", None, valuetype=kind) for kind in TYPES),
        tables.makescacoldesc("text", ""),
        tables.makescacoldesc("short_text", "", maxlen=10),
        *arrays("direct", shape=[3, 2], options=DIRECT),
        *arrays("fixed", shape=[5, 3]),
        *arrays("varying", ndim=2),
    ]
    for kind, sizes in (("StandardStMan", [640, 3001, 32768]), ("IncrementalStMan", [2500, 5001, 32768])):
        for size in sizes:
            for edit in (False, True):
                manager = {"TYPE": kind, "SPEC": {"BUCKETSIZE": size}, "COLUMNS": names(columns)}
                write(f"{folder}/{kind}-{endian}-{size}{'-edited' * edit}", endian, columns, [manager], edit)
    for kind, options in (("TiledShapeStMan", {"ndim": 2}), ("TiledColumnStMan", {"shape": [11, 4]})):
        columns = arrays("tiled", **options)
        for tile in ([4, 11, 1000], [4, 5, 33], [3, 2, 7], [1, 1, 64], [4, 11, 1]):
            spec = {"DEFAULTTILESHAPE": np.int32(tile)}
            managers = [{"TYPE": kind, "SPEC": spec, "COLUMNS": [name]} for name in names(columns)]
            write(f"{folder}/{kind}-{endian}-{'x'.join(map(str, tile))}", endian, columns, managers)
        columns = arrays("shared", shape=[11, 4]) + arrays("also", ["complex", "boolean"], shape=[11, 4])
        manager = {"TYPE": kind, "SPEC": {"DEFAULTTILESHAPE": np.int32([3, 5, 9])}, "COLUMNS": names(columns)}
        write(f"{folder}/{kind}-{endian}-shared-tiles", endian, columns, [manager])
        write(f"{folder}/{kind}-{endian}-hypercolumn", endian, columns, [manager], hypercolumns=True)
    for shape, tile in (((), [17]), ([3], [2, 17]), ([4, 3, 5], [2, 2, 3, 17])):
        columns = arrays("tiled", shape=shape) if shape else [tables.makescacoldesc(kind, None, valuetype=kind) for kind in ARRAY_TYPES]
        managers = [{"TYPE": "TiledColumnStMan", "SPEC": {"DEFAULTTILESHAPE": np.int32(tile)}, "COLUMNS": [name]} for name in names(columns)]
        write(f"{folder}/TiledColumnStMan-{endian}-{len(shape)}-axes", endian, columns, managers, hypercolumns=True)


if __name__ == "__main__":
    for endian in ("little", "big"):
        write_all(sys.argv[1], endian)
