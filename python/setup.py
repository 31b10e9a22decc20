"""Builds the native library from its C# sources, and puts it in the package."""

import shutil
import subprocess
from pathlib import Path
from xml.etree import ElementTree

from setuptools import Distribution, setup
from setuptools.command.build_py import build_py
from setuptools.command.sdist import sdist

try:
    from setuptools.command.bdist_wheel import bdist_wheel
except ImportError:  # Before setuptools 70.1
    from wheel.bdist_wheel import bdist_wheel

HERE = Path(__file__).resolve().parent

# What the library is built from: in the checkout around this folder, or in an sdist's copy of that.
SDIST_COPY = "native"
ROOT = HERE / SDIST_COPY if (HERE / SDIST_COPY).is_dir() else HERE.parent
SOURCES = [
    ".editorconfig",
    "Directory.Build.props",
    "Directory.Packages.props",
    "LICENSE",
    "global.json",
    "src/Package.props",
    "src/Slipwalk",
    "src/Slipwalk.Files",
    "src/Slipwalk.Mujoco",
    "src/Slipwalk.Native",
    "src/Slipwalk.Pages",
    "src/Slipwalk.Studies",
]


class BuildWithLibrary(build_py):
    def run(self) -> None:
        dotnet = shutil.which("dotnet")
        if dotnet is None:
            raise SystemExit("Building slipwalk needs the .NET 10 SDK, and there is no dotnet on PATH.")
        super().run()
        packages = HERE if self.editable_mode else Path(self.build_lib).resolve()
        output = packages / "slipwalk" / "lib"
        command = [dotnet, "publish", "src/Slipwalk.Native", "--disable-build-servers", "--output", str(output)]
        subprocess.run(command, cwd=ROOT, check=True)


class SdistWithSources(sdist):
    def make_release_tree(self, base_dir: str, files: list[str]) -> None:
        super().make_release_tree(base_dir, files)
        for source in SOURCES:
            copy = Path(base_dir, SDIST_COPY, source)
            copy.parent.mkdir(parents=True, exist_ok=True)
            if (ROOT / source).is_dir():
                shutil.copytree(ROOT / source, copy, ignore=shutil.ignore_patterns("bin", "obj"))
            else:
                shutil.copy(ROOT / source, copy)


class WheelForAnyPython(bdist_wheel):
    """The library is loaded through ctypes, so it is tied to the platform and to no version of Python."""

    def get_tag(self) -> tuple[str, str, str]:
        _, _, platform = super().get_tag()
        return "py3", "none", platform


class PlatformDistribution(Distribution):
    """Marks the package as being for this platform only."""

    def has_ext_modules(self) -> bool:
        return True


missing = [source for source in SOURCES if not (ROOT / source).exists()]
if missing:
    raise SystemExit(f"Building slipwalk needs its whole checkout or its sdist, and {ROOT / missing[0]} is missing.")

# Setuptools takes a licence only from the package's own folder.
shutil.copyfile(ROOT / "LICENSE", HERE / "LICENSE")

setup(
    version=ElementTree.parse(ROOT / "Directory.Build.props").findtext(".//Version"),
    cmdclass={"build_py": BuildWithLibrary, "sdist": SdistWithSources, "bdist_wheel": WheelForAnyPython},
    distclass=PlatformDistribution,
)
