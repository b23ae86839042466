"""Run clang-tidy on source files, many to a translation unit.

Nearly all of clang-tidy's time goes to the library headers, so files with the same compiler flags
are included into one unit. A file that does not compile there, usually because an earlier one has
the same local name, moves on to another unit and at worst is checked alone.
"""

import argparse
import json
import re
import shlex
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path

CONFIG = Path(__file__).resolve().parent.parent / ".clang-tidy"
BATCH_SIZE = 24
DIAGNOSTIC = re.compile(r"^(?:(.+?):\d+:\d+: )?(?:fatal )?(?:error|warning): .*$", re.MULTILINE)

Flags = tuple[str, ...]


@dataclass(frozen=True)
class Diagnostic:
    file: Path
    text: str
    from_compiler: bool


def reading_flags(command: str) -> Flags:
    """The flags that decide how a file is read. Warnings are left to the build."""
    flags: list[str] = []
    words = iter(shlex.split(command))
    for word in words:
        if word == "-isystem":
            flags += [word, next(words)]
        elif word.startswith(("-D", "-I", "-std=")):
            flags.append(word)
    return tuple(flags)


def sources_of(unit: Path) -> list[Path]:
    """The file itself, or the files that CMake has joined in it."""
    if unit.parent.name != "Unity":
        return [unit]
    return [Path(name) for name in re.findall(r'#include "(.*)"', unit.read_text())]


def batches(files: list[Path], database: Path) -> list[tuple[Flags, list[Path]]]:
    known = {
        source.resolve(): reading_flags(entry["command"])
        for entry in json.loads(database.read_text())
        for source in sources_of(Path(entry["file"]))
    }
    # What the build leaves out, such as the example project, sees only the headers.
    default = ("-std=c++20", f"-I{CONFIG.parent}", f"-I{CONFIG.parent / 'include'}")
    groups: dict[Flags, list[Path]] = {}
    for file in files:
        groups.setdefault(known.get(file, default), []).append(file)
    result = [
        (flags, group[start:start + BATCH_SIZE])
        for flags, group in groups.items()
        for start in range(0, len(group), BATCH_SIZE)
    ]
    return sorted(result, key=lambda batch: -len(batch[1]))


def run_tidy(flags: Flags, files: list[Path]) -> list[Diagnostic]:
    with tempfile.NamedTemporaryFile("w", suffix=".cpp") as unit:
        unit.writelines(f'#include "{file}"\n' for file in files)
        unit.flush()
        process = subprocess.run(
            ["clang-tidy", "--quiet", f"--config-file={CONFIG}", unit.name, "--", *flags,
             "-w", "-ferror-limit=0"],
            capture_output=True, text=True, errors="replace", check=False)
    heads = list(DIAGNOSTIC.finditer(process.stdout))
    if process.returncode != 0 and not heads:
        return [Diagnostic(Path(), f"clang-tidy failed on {files[0]}:\n{process.stderr}", True)]
    ends = [head.start() for head in heads[1:]] + [len(process.stdout)]
    return [
        Diagnostic(Path(head[1] or ""), process.stdout[head.start():end],
                   "[clang-diagnostic-" in head[0])
        for head, end in zip(heads, ends)
    ]


def check(flags: Flags, files: list[Path]) -> list[str]:
    """The findings in these files and in the project's headers that they include."""
    found = run_tidy(flags, files)
    errors = [item for item in found if item.from_compiler]
    if len(files) == 1 or not errors:
        return [item.text for item in found]
    broken = {item.file for item in errors}
    # A missing header stops the compiler, and an error in a header could be any file's.
    stopped = any("file not found" in item.text for item in errors)
    if stopped or not broken < set(files):
        half = len(files) // 2
        return check(flags, files[:half]) + check(flags, files[half:])
    findings = [item.text for item in found if item.file not in broken]
    again = [file for file in files if file in broken]
    # Where most files clash, each new unit would settle only one of them.
    units = [[file] for file in again] if len(again) > 0.75 * len(files) else [again]
    return findings + [finding for unit in units for finding in check(flags, unit)]


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("files", nargs="+", type=Path)
    parser.add_argument("--jobs", type=int, default=1)
    parser.add_argument("--database", type=Path, default=Path("build/compile_commands.json"))
    arguments = parser.parse_args()
    files = [file.resolve() for file in arguments.files]
    with ThreadPoolExecutor(arguments.jobs) as pool:
        work = [pool.submit(check, *batch) for batch in batches(files, arguments.database)]
        findings = sorted({finding for job in work for finding in job.result()})
    print(*findings, sep="", end="")
    print(f"clang-tidy: {len(findings)} findings in {len(files)} files")
    return 1 if findings else 0


if __name__ == "__main__":
    sys.exit(main())
