"""Writes one grid of 4096 x 4096 samples in every format, and times `slipwalk run` on each.

Usage: measure.py SLIPWALK FOLDER. It needs GDAL's Python package, NumPy, GNU time, and 3 GB in FOLDER.
"""
import os
import subprocess
import sys
from typing import Callable

import numpy as np
from osgeo import gdal

SIDE = 4096
CELL = 0.05
ROUNDS = 3
SCALE = f"cell_size = {CELL}"

gdal.UseExceptions()
random = np.random.default_rng(1)
along = CELL * np.arange(SIDE)

# Gentle hills, with a millimetre of noise so that they do not compress better than a survey does.
heights = 1 + 0.3 * np.outer(np.sin(along / 3), np.cos(along / 4)) + random.normal(0, 0.001, (SIDE, SIDE))


def with_gdal(driver: str, *options: str, bands: int = 1) -> Callable[[str], None]:
    def write(path: str) -> None:
        is_image = driver == "PNG"
        source = gdal.GetDriverByName("MEM").Create(
            "", SIDE, SIDE, bands, gdal.GDT_UInt16 if is_image else gdal.GDT_Float32)
        source.SetGeoTransform((0, CELL, 0, SIDE * CELL, 0, -CELL))
        for band in range(bands):
            samples = heights * 65535 / 2 if is_image else heights
            source.GetRasterBand(band + 1).WriteArray(samples if band < 3 else np.full_like(heights, 65535))
        gdal.GetDriverByName(driver).CreateCopy(path, source, options=list(options))
    return write


def as_points(is_shuffled: bool) -> Callable[[str], None]:
    def write(path: str) -> None:
        places = [f"{value:.2f}" for value in along]
        order = random.permutation(SIDE * SIDE) if is_shuffled else np.arange(SIDE * SIDE)
        with open(path, "w") as stream:
            for part in np.split(order, SIDE):
                rows = zip((part % SIDE).tolist(), (part // SIDE).tolist(), heights.flat[part].tolist())
                stream.write("".join(f"{places[x]} {places[y]} {z:.3f}\n" for x, y, z in rows))
    return write


FORMATS: list[tuple[str, str, str, Callable[[str], None]]] = [
    ("PNG, 16-bit grey", "grey.png", SCALE + "\nheight_range = [0, 2]", with_gdal("PNG")),
    ("PNG, 16-bit RGBA", "rgba.png", SCALE + "\nheight_range = [0, 2]", with_gdal("PNG", bands=4)),
    ("ESRI ASCII, three decimals", "grid.asc", "", with_gdal("AAIGrid", "DECIMAL_PRECISION=3")),
    ("Matrix, four decimals", "short.csv", SCALE, lambda path: np.savetxt(path, heights, "%.4f", ",")),
    ("Matrix, NumPy's 19 digits", "long.txt", SCALE, lambda path: np.savetxt(path, heights)),
    ("GeoTIFF, floats, uncompressed", "plain.tif", "", with_gdal("GTiff")),
    ("GeoTIFF, LZW", "lzw.tif", "", with_gdal("GTiff", "COMPRESS=LZW")),
    ("GeoTIFF, Deflate in tiles", "zip.tif", "", with_gdal("GTiff", "COMPRESS=DEFLATE", "PREDICTOR=3", "TILED=YES")),
    ("GeoTIFF, Zstandard", "zstd.tif", "", with_gdal("GTiff", "COMPRESS=ZSTD")),
    ("NumPy, doubles", "rows.npy", SCALE, lambda path: np.save(path, heights)),
    ("NumPy, doubles in Fortran's order", "columns.npy", SCALE, lambda path: np.save(path, np.asfortranarray(heights))),
    ("Points, three decimals", "short.xyz", "", as_points(is_shuffled=False)),
    ("Points, three decimals, shuffled", "shuffled.xyz", "", as_points(is_shuffled=True)),
    ("Points, GDAL's 18 digits", "long.xyz", "", with_gdal("XYZ")),
]


def measure(tool: str, scenario: str) -> tuple[float, float]:
    """The processor time in seconds, and the peak memory in MB."""
    command = ["/usr/bin/time", "-f", "%U %S %M", tool, "run", scenario, "--out", "out"]
    user, system, kilobytes = subprocess.run(command, capture_output=True, text=True, check=True).stderr.split()[-3:]
    return float(user) + float(system), int(kilobytes) * 1024 / 1e6


def main(tool: str) -> None:
    for _, file, keys, write in FORMATS:
        if not os.path.exists(file):
            write(file)
        with open(f"{file}.toml", "w") as scenario:
            scenario.write(f'duration = 4\ngait.step_width = 0.2\n[terrain]\nfile = "{file}"\n{keys}\n')

    # The formats take turns, so that a busy moment does not fall on one alone.
    rounds = [[measure(tool, f"{file}.toml") for _, file, _, _ in FORMATS] for _ in range(ROUNDS)]
    for (name, file, _, _), (seconds, megabytes) in zip(FORMATS, np.median(rounds, axis=0)):
        print(f"| {name} | {os.path.getsize(file) / 1e6:.0f} MB | {seconds:.1f} s | {megabytes:.0f} MB |")


if __name__ == "__main__":
    slipwalk = os.path.abspath(sys.argv[1])
    os.makedirs(sys.argv[2], exist_ok=True)
    os.chdir(sys.argv[2])
    main(slipwalk)
