"""Builds the native library from the checkout around this folder, and puts it in the package."""

import shutil
import subprocess
from pathlib import Path
from xml.etree import ElementTree

from setuptools import Distribution, setup
from setuptools.command.build_py import build_py

ROOT = Path(__file__).resolve().parent.parent


class BuildWithLibrary(build_py):
    def run(self) -> None:
        dotnet = shutil.which("dotnet")
        if dotnet is None:
            raise SystemExit("Building slipwalk needs the .NET 10 SDK, and there is no dotnet on PATH.")
        super().run()
        package = Path(ROOT / "python" if self.editable_mode else self.build_lib).resolve() / "slipwalk"
        command = [dotnet, "publish", "src/Slipwalk.Native", "--disable-build-servers", "--output", str(package / "lib")]
        subprocess.run(command, cwd=ROOT, check=True)


class PlatformDistribution(Distribution):
    """Marks the wheel as being for this platform only."""

    def has_ext_modules(self) -> bool:
        return True


setup(
    version=ElementTree.parse(ROOT / "Directory.Build.props").findtext(".//Version"),
    cmdclass={"build_py": BuildWithLibrary},
    distclass=PlatformDistribution,
)
