"""Builds the client for pip. It needs only the standard library, so that `pip install` works offline.

As a script it builds a platform wheel:

    wheel_backend.py PLATFORM_TAG PROGRAM_DIR OUT
"""

import base64
import hashlib
import io
import stat
import sys
import tarfile
import tomllib
import zipfile
from pathlib import Path

SOURCE = Path(__file__).resolve().parents[1]
PROJECT = tomllib.loads((SOURCE / "pyproject.toml").read_text(encoding="utf-8"))["project"]
STEM = f"{PROJECT['name'].replace('-', '_')}-{PROJECT['version']}"
INFO = f"{STEM}.dist-info"
PROGRAMS = ("cordon", "cordon.exe")


def build_wheel(wheel_directory: str, config_settings: object = None, metadata_directory: object = None) -> str:
    """The wheel without a program. It has no `cordon` command, which would hide the real one on the path."""
    return _write_wheel(Path(wheel_directory), "any", _package())


def build_editable(wheel_directory: str, config_settings: object = None, metadata_directory: object = None) -> str:
    return _write_wheel(Path(wheel_directory), "any", {"cordon_epi.pth": f"{SOURCE}\n".encode()})


def build_sdist(sdist_directory: str, config_settings: object = None) -> str:
    files = _package() | {"LICENSE": _licence(), "PKG-INFO": _metadata()}
    files |= {name: (SOURCE / name).read_bytes() for name in ("pyproject.toml", "backend/wheel_backend.py")}
    target = Path(sdist_directory, f"{STEM}.tar.gz")
    with tarfile.open(target, "w:gz") as archive:
        for name, content in files.items():
            entry = tarfile.TarInfo(f"{STEM}/{name}")
            entry.size = len(content)
            archive.addfile(entry, io.BytesIO(content))
    return target.name


def build_platform_wheel(platform: str, program_folder: Path, out: Path) -> str:
    program = program_folder / ("cordon.exe" if platform.startswith("win") else "cordon")
    if not program.is_file():
        sys.exit(f"There is no {program}. Make it with packaging/build.")
    carried = {
        f"cordon/bin/{program.name}": program.read_bytes(),
        f"{INFO}/entry_points.txt": b"[console_scripts]\ncordon = cordon._program:main\n",
    }
    notices = sorted([*program_folder.glob("*LICENSE*"), *program_folder.glob("*NOTICES*")])
    carried |= {f"{INFO}/licenses/{path.name}": path.read_bytes() for path in notices}
    return _write_wheel(out, platform, _package() | carried)


def _package() -> dict[str, bytes]:
    paths = [*sorted(SOURCE.glob("cordon/*.py")), SOURCE / "cordon/py.typed"]
    return {path.relative_to(SOURCE).as_posix(): path.read_bytes() for path in paths}


def _licence() -> bytes:
    """A source archive has its own copy, and a checkout has one at its root."""
    return next(folder / "LICENSE" for folder in (SOURCE, *SOURCE.parents) if (folder / "LICENSE").is_file()).read_bytes()


def _metadata() -> bytes:
    return _lines(
        "Metadata-Version: 2.2",
        f"Name: {PROJECT['name']}",
        f"Version: {PROJECT['version']}",
        f"Summary: {PROJECT['description']}",
        f"Author: {PROJECT['authors'][0]['name']}",
        f"License: {PROJECT['license']['text']}",
        f"Requires-Python: {PROJECT['requires-python']}",
        *(f"Requires-Dist: {dependency}" for dependency in PROJECT["dependencies"]),
    )


def _write_wheel(out: Path, platform: str, contents: dict[str, bytes]) -> str:
    tag = f"py3-none-{platform}"
    is_pure = "true" if platform == "any" else "false"
    files = contents | {
        f"{INFO}/licenses/LICENSE": _licence(),
        f"{INFO}/METADATA": _metadata(),
        f"{INFO}/WHEEL": _lines("Wheel-Version: 1.0", "Generator: cordon", f"Root-Is-Purelib: {is_pure}", f"Tag: {tag}"),
    }
    records = [f"{name},sha256={_digest(content)},{len(content)}" for name, content in files.items()]
    files[f"{INFO}/RECORD"] = _lines(*records, f"{INFO}/RECORD,,")

    out.mkdir(parents=True, exist_ok=True)
    target = out / f"{STEM}-{tag}.whl"
    with zipfile.ZipFile(target, "w") as archive:
        for name, content in files.items():
            entry = zipfile.ZipInfo(name)
            # pip takes the executable bit from these attributes.
            entry.external_attr = (stat.S_IFREG | (0o755 if Path(name).name in PROGRAMS else 0o644)) << 16
            archive.writestr(entry, content, zipfile.ZIP_DEFLATED)
    return target.name


def _digest(content: bytes) -> str:
    return base64.urlsafe_b64encode(hashlib.sha256(content).digest()).decode().rstrip("=")


def _lines(*lines: str) -> bytes:
    return "".join(f"{line}\n" for line in lines).encode()


if __name__ == "__main__":
    platform_tag, programs, wheels = sys.argv[1:]
    print(Path(wheels, build_platform_wheel(platform_tag, Path(programs), Path(wheels))))
