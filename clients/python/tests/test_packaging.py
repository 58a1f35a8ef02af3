import re
import runpy
import subprocess
import sys
import tomllib
import zipfile

import pytest

import cordon


def test_the_version_is_that_of_the_program(root):
    version = re.search("<Version>(.*)</Version>", (root / "Directory.Build.props").read_text())[1]
    assert cordon.__version__ == version
    assert tomllib.loads((root / "clients/python/pyproject.toml").read_text())["project"]["version"] == version


@pytest.mark.parametrize("example", ["python/shortlist.py", "r/shortlist.R"])
def test_the_manual_shows_the_example_of_ten_lines(root, example):
    code = (root / "clients" / example).read_text(encoding="utf-8")
    assert len(code.splitlines()) <= 10
    assert f"\n{code}```" in (root / "docs/clients.md").read_text(encoding="utf-8")


@pytest.mark.parametrize("form", ["folder", "archive"])
def test_pip_installs_the_source_offline_without_a_program_or_a_command(root, tmp_path, form):
    source = root / "clients/python"
    if form == "archive":
        source = tmp_path / runpy.run_path(source / "backend/wheel_backend.py")["build_sdist"](tmp_path)
    subprocess.run([sys.executable, "-m", "pip", "install", "--no-index", "--no-deps", "--target", tmp_path / "site", source], check=True)
    assert (tmp_path / "site/cordon/py.typed").exists()
    assert not list(tmp_path.glob("site/**/bin"))


@pytest.mark.parametrize(
    ("platform", "tag", "program"),
    [
        ("linux-arm64", "manylinux_2_27_aarch64", "cordon"),
        ("osx-arm64", "macosx_12_0_arm64", "cordon"),
        ("win-x64", "win_amd64", "cordon.exe"),
    ],
)
def test_a_platform_wheel_has_its_tag_program_and_licences(root, tmp_path, platform, tag, program):
    for name in (program, "LICENSE", "THIRD-PARTY-NOTICES.md", "DOTNET-LICENSE.txt"):
        (tmp_path / name).write_text(name)
    subprocess.run(["bash", root / "packaging/wheel", platform, tmp_path, tmp_path / "out"], check=True)
    with zipfile.ZipFile(tmp_path / f"out/cordon_epi-{cordon.__version__}-py3-none-{tag}.whl") as wheel:
        assert wheel.getinfo(f"cordon/bin/{program}").external_attr >> 16 & 0o777 == 0o755
        assert sum("/licenses/" in name for name in wheel.namelist()) == 3
