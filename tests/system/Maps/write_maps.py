"""Writes terrain files with GDAL, pandas and NumPy into the working folder, and prints what each must give as JSON.

Usage: write_maps.py GROUP. What a GDAL file must give is what GDAL reads back from it.
"""
import itertools
import json
import os
import subprocess
import sys
from typing import Any, Iterator, Optional, Sequence

import numpy as np
import pandas as pd
from osgeo import gdal, gdal_array, osr

Case = dict[str, Any]
Pair = Sequence[float]

UTM = (500_000.0, 0.5, 0, 5_400_000.0, 0, -0.25)
SURVEY_FOOT = 1200 / 3937
FLOAT_MIN = float(np.finfo("f4").min)

gdal.UseExceptions()
random = np.random.default_rng(1)
serial = itertools.count()


def ground(dtype: str = "f8", least: int = 2, most: int = 40) -> np.ndarray:
    """Random heights of a random shape, north first."""
    shape = random.integers(least, most, 2)
    if np.dtype(dtype).kind == "f":
        return random.uniform(-2, 5, shape).astype(dtype)
    limits = np.iinfo(dtype)
    return random.integers(max(limits.min, -3000), min(limits.max, 70_000), shape).astype(dtype)


def holes(shape: Sequence[int]) -> np.ndarray:
    """Scattered holes, and often whole edges of them. Two samples side by side always stay."""
    mask = random.random(shape) < random.choice([0, 0.1, 0.6])
    for edge in (np.s_[0], np.s_[-1], np.s_[:, 0], np.s_[:, -2:]):
        mask[edge] |= random.random() < 0.3
    mask[shape[0] // 2, shape[1] // 2 - 1:shape[1] // 2 + 1] = False
    return mask


def expect(file: str, z: np.ndarray, cell: Pair, origin: Pair, options: Optional[Case] = None) -> Case:
    heights = [None if np.isnan(value) else value for value in z[::-1].astype(float).ravel()]
    return dict(file=file, options=options or {}, columns=z.shape[1], cell=cell, origin=origin, heights=heights)


def refuse(file: str, message: str, options: Optional[Case] = None) -> Case:
    return dict(file=file, options=options or {}, refusal=message)


def as_gdal_reads(file: str, unit: float = 1, height_unit: float = 1) -> Case:
    source = gdal.Open(file)
    band = source.GetRasterBand(1)
    z = band.ReadAsArray().astype(float) * (band.GetScale() or 1) + (band.GetOffset() or 0)
    z[band.GetMaskBand().ReadAsArray() == 0] = np.nan
    x0, dx, _, y0, _, dy = (unit * term for term in source.GetGeoTransform())
    x, y = x0 + dx * (np.arange(z.shape[1]) + 0.5), y0 + dy * (np.arange(z.shape[0]) + 0.5)
    z = z[::-1 if dy > 0 else 1, ::-1 if dx < 0 else 1]
    return expect(file, height_unit * z, (abs(dx), abs(dy)), (x.min(), y.min()))


def raster(z: np.ndarray, system: str = "EPSG:32633", transform: Optional[Pair] = UTM,
           no_data: Optional[float] = None, bands: int = 1) -> gdal.Dataset:
    kind = gdal_array.NumericTypeCodeToGDALTypeCode(z.dtype)
    source = gdal.GetDriverByName("MEM").Create("", z.shape[1], z.shape[0], bands, kind)
    if system:
        reference = osr.SpatialReference()
        reference.SetFromUserInput(system)
        source.SetSpatialRef(reference)
    if transform:
        source.SetGeoTransform(transform)
    if no_data is not None:
        z = np.where(holes(z.shape), np.array(no_data).astype(z.dtype), z)
        source.GetRasterBand(1).SetNoDataValue(no_data)
    source.GetRasterBand(1).WriteArray(z)
    return source


def save(source: gdal.Dataset, *options: str, driver: str = "GTiff") -> str:
    extension = {"AAIGrid": "asc", "XYZ": "xyz"}.get(driver, "tif")
    file = f"{next(serial)}/{'-'.join(['map', *options])}.{extension}"
    os.mkdir(os.path.dirname(file))
    gdal.GetDriverByName(driver).CreateCopy(file, source, options=list(options))
    return file


def tiff_encodings() -> Iterator[Case]:
    layouts = [[], ["BLOCKYSIZE=3"], ["TILED=YES", "BLOCKXSIZE=16", "BLOCKYSIZE=32"]]
    packings = [("NONE", 1), ("PACKBITS", 1), *itertools.product(["LZW", "DEFLATE", "ZSTD"], [1, 2, 3])]
    types = ["u1", "u2", "i2", "u4", "i4", "i8", "u8", "f4", "f8"]
    for dtype, (packing, predictor), order, big in itertools.product(types, packings, ["LITTLE", "BIG"], ["NO", "YES"]):
        # Debian's GDAL cannot read back what it writes with the third predictor in big-endian order.
        if predictor < 3 or (dtype[0] == "f" and order == "LITTLE"):
            options = [f"COMPRESS={packing}", f"ENDIANNESS={order}", f"BIGTIFF={big}", *layouts[random.integers(3)]]
            options += [f"PREDICTOR={predictor}"] if predictor > 1 else []
            no_data = None if dtype in ("i8", "u8") else 255 if dtype[0] == "u" else -9999
            file = save(raster(ground(dtype), no_data=no_data), *options)
            yield refuse(file, "big-endian BigTIFF") if (order, big) == ("BIG", "YES") else as_gdal_reads(file)
    for dtype, bits in [("f4", 16), ("u2", 12), ("u1", 1), ("u1", 7), ("u4", 20)]:
        for packing in ["NONE", "LZW"]:
            z = ground(dtype) if dtype == "f4" else (ground(dtype) % (1 << bits)).astype(dtype)
            yield as_gdal_reads(save(raster(z), f"NBITS={bits}", f"COMPRESS={packing}"))
    yield as_gdal_reads(save(raster(ground("f4", 300, 400), no_data=-9999), "BLOCKSIZE=128", driver="COG"))
    yield as_gdal_reads(save(raster(ground("f4", 300, 400)), "COMPRESS=LZW", "BLOCKYSIZE=400"))

    sparse = ground("f4", 35)
    sparse[:16, :32] = -9999
    source = raster(sparse)
    source.GetRasterBand(1).SetNoDataValue(-9999)
    for packing in ["NONE", "LZW"]:
        options = ["SPARSE_OK=YES", "TILED=YES", "BLOCKXSIZE=16", "BLOCKYSIZE=16", f"COMPRESS={packing}"]
        yield as_gdal_reads(save(source, *options))
        yield as_gdal_reads(save(source, "SPARSE_OK=YES", "BLOCKYSIZE=1", f"COMPRESS={packing}"))
    for packing in ["LERC", "LZMA", "JPEG"]:
        yield refuse(save(raster(ground("u1")), f"COMPRESS={packing}"), f"compression, {packing}")


def tiff_meanings() -> Iterator[Case]:
    for transform in [(10, 0.5, 0, 20, 0, 0.5), (10, -0.5, 0, 20, 0, -0.25), (10, -1, 0, 20, 0, 1)]:
        for options in [[], ["ENDIANNESS=BIG"], ["PROFILE=BASELINE"]]:
            yield as_gdal_reads(save(raster(ground(), transform=transform), *options))
    for transform in [UTM, (10, 0.5, 0, 20, 0, 0.5)]:
        source = raster(ground(), transform=transform)
        source.SetMetadataItem("AREA_OR_POINT", "Point")
        yield as_gdal_reads(save(source))
    for system, options in itertools.product(["EPSG:32633", "EPSG:25832+7837"], [[], ["PROFILE=BASELINE"]]):
        source = raster(ground("u2"), system, no_data=0)
        source.GetRasterBand(1).SetScale(0.001)
        source.GetRasterBand(1).SetOffset(120)
        yield as_gdal_reads(save(source, *options))
    for no_data in [-9999.9, 1e20, -np.inf, np.nan, FLOAT_MIN, 0]:
        yield as_gdal_reads(save(raster(ground("f4"), no_data=no_data)))

    gdal.SetConfigOption("GDAL_PAM_ENABLED", "NO")
    yield as_gdal_reads(save(raster(ground()), "PROFILE=BASELINE", "TFW=YES"))
    gdal.SetConfigOption("GDAL_PAM_ENABLED", None)

    for is_internal in ["YES", "NO"]:
        gdal.SetConfigOption("GDAL_TIFF_INTERNAL_MASK", is_internal)
        z = ground("f4", 20)
        file = save(raster(z), "COMPRESS=DEFLATE")
        source = gdal.Open(file, gdal.GA_Update)
        source.CreateMaskBand(gdal.GMF_PER_DATASET)
        source.GetRasterBand(1).GetMaskBand().WriteArray(np.where(random.random(z.shape) < 0.3, 0, 255))
        source.BuildOverviews("NEAREST", [2, 4])
        source = None
        yield as_gdal_reads(file)
    for interleave, predictor in itertools.product(["PIXEL", "BAND"], [1, 2]):
        z = ground("u2")
        source = raster(z, bands=2)
        source.GetRasterBand(2).WriteArray(np.where(holes(z.shape), 0, 65535))
        yield as_gdal_reads(
            save(source, "ALPHA=YES", f"INTERLEAVE={interleave}", "COMPRESS=LZW", f"PREDICTOR={predictor}"))

    z = ground("f4")
    yield expect(save(raster(z, "", None)), z, (2, 3), (0, 0), dict(cell=(2, 3)))
    z = ground("u1")
    file = save(raster(z, "", None))
    yield expect(file, z / 255, (2, 2), (0, 0), dict(cell=(2, 2), range=(0, 1)))
    yield refuse(file, "height_range is needed", dict(cell=(2, 2)))
    yield refuse(save(raster(ground(), transform=(0, 1, 0.2, 0, 0.2, -1))), "rotated")
    yield refuse(save(raster(ground(), bands=2)), "2 bands")
    yield refuse(save(raster(ground("u1"), bands=3)), "colour")
    yield refuse(save(raster(ground().astype("c8"))), "complex")
    source = raster(ground(), transform=None)
    source.SetGCPs([gdal.GCP(x, y, 0, x, y) for x, y in [(0, 0), (2, 0), (0, 2)]], source.GetProjection())
    yield refuse(save(source), "control points")


def units() -> Iterator[Case]:
    forms: list[tuple[str, list[str]]] = [
        ("AAIGrid", []), ("GTiff", []), ("GTiff", ["GEOTIFF_VERSION=1.0"]), ("GTiff", ["PROFILE=BASELINE"]),
        ("GTiff", ["GEOTIFF_KEYS_FLAVOR=ESRI_PE"])]
    for driver, options in forms:
        def write(system: str) -> str:
            return save(raster(ground("f4"), system), *options, driver=driver)

        yield as_gdal_reads(write("EPSG:2227+6360"), SURVEY_FOOT, SURVEY_FOOT)
        yield as_gdal_reads(write("EPSG:2227+5703"), SURVEY_FOOT)
        yield as_gdal_reads(write("EPSG:26910+8228"), 1, 0.3048)
        yield refuse(write("EPSG:4326"), "degrees")
        yield refuse(write("EPSG:32633+5715"), "depths")
        yield refuse(write("+proj=tmerc +k=0.5 +ellps=WGS84"), "scales lengths")
        for system in ["EPSG:3857", "ESRI:102100", "ESRI:54009", "EPSG:4087", "+proj=merc +ellps=WGS84"]:
            yield refuse(write(system), "does not keep lengths")

        # The refusal's advice must lead to the right ground.
        yield refuse(write("EPSG:2227"), "gdal_edit.py -ro -units ft")
        file = write("EPSG:2227")
        subprocess.run(["/usr/bin/python3", "/usr/bin/gdal_edit.py", "-ro", "-units", "ft", file], check=True)
        yield as_gdal_reads(file, SURVEY_FOOT, 0.3048)


def every_system() -> Iterator[Case]:
    """EPSG's systems must be read in their true units, or be refused. Of the harmless ones, a sample is enough."""
    z = np.ones((2, 2))
    for info in osr.GetCRSInfoListFromDatabase("EPSG"):
        is_vertical = info.type == osr.OSR_CRS_TYPE_VERTICAL
        method = info.projection_method or ""
        if not (is_vertical or info.type == osr.OSR_CRS_TYPE_PROJECTED) or info.deprecated or "3D" in method:
            continue
        reference = osr.SpatialReference()
        reference.ImportFromEPSG(int(info.code))
        unit = reference.GetLinearUnits()
        is_wrong = reference.GetAxisOrientation(None, 0) == osr.OAO_Down or method.startswith(
            ("Mercator", "Popular", "Equidistant Cyl", "Lambert Cyl", "Equal Earth"))
        if unit == 1 and not is_wrong and random.random() > 0.05:
            continue

        system = f"EPSG:32633+{info.code}" if is_vertical else f"EPSG:{info.code}+5703"
        source = raster(z, system, (reference.GetProjParm("false_easting"), 1, 0, 0, 0, -1))
        cell, height = (1, unit) if is_vertical else (unit, 1)
        for file in [save(source, "GEOTIFF_VERSION=1.0"), save(source), save(source, driver="AAIGrid")]:
            yield dict(refuse(file, "") if is_wrong else expect(file, height * z, (cell, cell), ()), system=system)


def gdal_text() -> Iterator[Case]:
    for dtype, no_data in [("f4", -9999.9), ("f4", 1e20), ("f4", -np.inf), ("f4", np.nan), ("f4", FLOAT_MIN),
                           ("f8", -9999), ("i2", -32768), ("u1", 0), ("f4", None)] * 4:
        for transform in [UTM, (0, 0.1, 0, 3, 0, -0.1)]:
            source = raster(ground(dtype), transform=transform, no_data=no_data)
            yield dict(as_gdal_reads(save(source)), file=save(source, driver="AAIGrid"))
    for options in [[], ["ADD_HEADER_LINE=YES"], ["COLUMN_SEPARATOR=,", "ADD_HEADER_LINE=YES"], ["COLUMN_SEPARATOR=;"]]:
        for no_data in [None, -9999, np.nan] * 4:
            source = raster(ground("f4"), no_data=no_data)
            yield dict(as_gdal_reads(save(source)), file=save(source, *options, driver="XYZ"))


def holed(least: int = 4) -> np.ndarray:
    z = ground(least=least)
    return np.where(holes(z.shape), np.nan, z)


def pandas_tables() -> Iterator[Case]:
    styles: list[Case] = [{}, dict(sep=";", decimal=","), dict(sep="\t"), dict(na_rep="NaN"), dict(quoting=1)]
    for index, header, style, is_named, _ in itertools.product(*[[True, False]] * 2, styles, [False, True], range(8)):
        z = holed()
        frame = pd.DataFrame(z)
        if is_named:
            frame.columns = [f"c{i}" for i in frame.columns]
        file = f"{next(serial)}.csv"
        frame.to_csv(file, index=index, header=header, **style)
        yield expect(file, z, (0.5, 0.5), (0, 0), dict(cell=(0.5, 0.5)))
    for index, order, _ in itertools.product([True, False], [list("xyz"), list("zyx")], range(8)):
        z = holed()
        y, x = np.meshgrid(7 + 0.05 * np.arange(z.shape[0])[::-1], -1 + 0.08 * np.arange(z.shape[1]), indexing="ij")
        points = pd.DataFrame(dict(x=x.ravel(), y=y.ravel(), z=z.ravel()))
        file = f"{next(serial)}.csv"
        points.sample(frac=1, random_state=1)[order].to_csv(file, index=index)
        yield expect(file, z, (0.08, 0.05), (-1, 7))
        file = f"{next(serial)}.csv"
        points.pivot(index="y", columns="x", values="z").iloc[::-1].to_csv(file)
        yield expect(file, z, (0.08, 0.05), (0, 0), dict(cell=(0.08, 0.05)))


def numpy_arrays() -> Iterator[Case]:
    options = dict(cell=(0.08, 0.05))
    types = ["f2", "f4", "f8", "i1", "i2", "i4", "i8", "u1", "u2", "u4", "u8"]
    for dtype, order, layout, version in itertools.product(types, "<>", "CF", [(1, 0), (2, 0), (3, 0)]):
        z = np.asarray(holed(2) if dtype[0] == "f" else ground(dtype), order + dtype, order=layout)
        file = f"{next(serial)}.npy"
        with open(file, "wb") as stream:
            np.lib.format.write_array(stream, z, version)
        yield expect(file, z, (0.08, 0.05), (0, 0), options)
    for delimiter, _ in itertools.product([" ", ",", "\t"], range(10)):
        z = holed(2)
        file = f"{next(serial)}.txt"
        np.savetxt(file, z, delimiter=delimiter)
        yield expect(file, z, (0.08, 0.05), (0, 0), options)

    z = holed()
    np.save("channel.npy", z[None, :, :, None])
    yield expect("channel.npy", z, (0.08, 0.05), (0, 0), options)
    np.savez("archive.npz", z=z)
    yield refuse("archive.npz", ".npz", options)
    cloud = random.uniform(0, 1, (500, 3)) * [10, 10, 0.5]
    for name, array, message in [
            ("cloud", cloud, "list of points"), ("cube", np.zeros((3, 4, 5)), "(3, 4, 5)"), ("line", z[0], "two axes"),
            ("objects", z.astype(object), "pickled"), ("truths", z > 0, "truth"),
            ("records", np.zeros((3, 3), [("z", "f8")]), "named fields")]:
        np.save(f"{name}.npy", array)
        yield refuse(f"{name}.npy", message, options)


if __name__ == "__main__":
    groups = [tiff_encodings, tiff_meanings, units, every_system, gdal_text, pandas_tables, numpy_arrays]
    json.dump(list({group.__name__: group for group in groups}[sys.argv[1]]()), sys.stdout)
