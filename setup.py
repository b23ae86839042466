"""Builds the compiled part of the Python package with CMake. pyproject.toml has the rest.

PRIMITIVA_BUILD_DIR may name a build of this checkout by `./dev build python`, which saves compiling
the libraries again. CMAKE_ARGS is passed on to CMake.
"""

import importlib
import importlib.util
import os
import re
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext

ROOT = Path(__file__).resolve().parent


def configure(build: Path) -> None:
    options = {"PRIMITIVA_PYTHON_PACKAGE": "ON", "PRIMITIVA_PRECOMPILE": "ON",
               "PRIMITIVA_PROGRAM": "OFF", "PRIMITIVA_TESTS": "OFF", "PRIMITIVA_GINAC": "OFF",
               "PRIMITIVA_WERROR": "OFF", "Python_EXECUTABLE": sys.executable}
    if importlib.util.find_spec("pybind11"):
        options["pybind11_DIR"] = importlib.import_module("pybind11").get_cmake_dir()
    generator = ["-G", "Ninja"] if shutil.which("ninja") else []
    subprocess.run(["cmake", "-S", str(ROOT), "-B", str(build), *generator,
                    *(f"-D{name}={value}" for name, value in options.items()),
                    *shlex.split(os.environ.get("CMAKE_ARGS", ""))], check=True)


class BuildWithCMake(build_ext):  # type: ignore[misc]
    def build_extension(self, extension: Extension) -> None:
        given = os.environ.get("PRIMITIVA_BUILD_DIR")
        build = Path(given or self.build_temp).resolve()
        if not given:
            configure(build)
        jobs = os.environ.get("CMAKE_BUILD_PARALLEL_LEVEL") or str(os.cpu_count() or 1)
        subprocess.run(["cmake", "--build", str(build), "--parallel", jobs, "--target",
                        "primitiva_core"], check=True)
        target = Path(self.get_ext_fullpath(extension.name))
        target.parent.mkdir(parents=True, exist_ok=True)
        shutil.copy(build / "python/primitiva" / target.name, target)


setup(
    version=re.findall(r"project\(Primitiva VERSION (\S+)",
                       (ROOT / "CMakeLists.txt").read_text())[0],
    ext_modules=[Extension("primitiva._core", sources=[])],
    cmdclass={"build_ext": BuildWithCMake},
    # The folder build is CMake's.
    options={"build": {"build_base": "build-wheel"}},
)
