"""What release/build.py left in target/dist. Those for this computer are installed and run."""

import hashlib
import os
import platform
import re
import shutil
import subprocess
import sys
import tarfile
import zipfile
from dataclasses import dataclass
from pathlib import Path

import pytest

REPOSITORY = Path(__file__).resolve().parents[2]
DIST = REPOSITORY / "target/dist"
SCRIPTS = "Scripts" if os.name == "nt" else "bin"


@dataclass(frozen=True)
class Platform:
    name: str
    target: str
    wheel_tag: str
    # The start of an executable for this system and processor.
    header: bytes

    def packages(self) -> list[Path]:
        patterns = [f"*-{self.target}.*", f"*{self.wheel_tag}*.whl", f"*-{self.name}.vsix"]
        found = [list(DIST.glob(pattern)) for pattern in patterns]
        assert [len(files) for files in found] == [1, 1, 1]
        return [files[0] for files in found]


PLATFORMS = [
    Platform("linux-x64", "x86_64-unknown-linux-gnu", "manylinux_2_17_x86_64", b"\x7fELF.{14}>"),
    Platform(
        "linux-arm64", "aarch64-unknown-linux-gnu", "manylinux_2_17_aarch64", b"\x7fELF.{14}\xb7"
    ),
    Platform("win32-x64", "x86_64-pc-windows-gnu", "win_amd64", b"MZ.{,999}PE\0\0d\x86"),
    Platform("darwin-arm64", "aarch64-apple-darwin", "macosx_*_arm64", b"\xcf\xfa\xed\xfe\x0c"),
    Platform("darwin-x64", "x86_64-apple-darwin", "macosx_*_x86_64", b"\xcf\xfa\xed\xfe\x07"),
]
BUILT = [built for built in PLATFORMS if any(DIST.glob(f"*{built.target}*"))]


def this_platform() -> Platform:
    processor = "arm64" if platform.machine().lower() in ("arm64", "aarch64") else "x64"
    return next(known for known in PLATFORMS if known.name == f"{sys.platform}-{processor}")


def member(package: Path, *names: str) -> tuple[bytes, int]:
    """The content and the permissions of the one file that has one of these names."""
    if package.suffix == ".gz":
        with tarfile.open(package) as tar:
            (entry,) = (entry for entry in tar if Path(entry.name).name in names)
            file = tar.extractfile(entry)
            assert file is not None
            return file.read(), entry.mode
    with zipfile.ZipFile(package) as archive:
        (info,) = (info for info in archive.infolist() if Path(info.filename).name in names)
        return archive.read(info), info.external_attr >> 16


def assert_works(folder: Path) -> None:
    """The `pentaglot` in `folder` passes the samples, and finds a mistake."""
    program = shutil.which("pentaglot", path=folder)
    assert program is not None
    subprocess.run([program, "check", REPOSITORY / "tests/samples"], check=True)
    faulty = [program, "check", "--language", "checktestdata", "-"]
    ran = subprocess.run(faulty, input=b"INT(1, 1e9)\n", capture_output=True)
    assert (ran.returncode, b"10^9" in ran.stdout) == (1, True)


def test_every_package_has_its_checksum() -> None:
    listed = dict(line.split()[::-1] for line in (DIST / "SHA256SUMS").read_text().splitlines())
    packages = [package for built in BUILT for package in built.packages()]
    assert listed == {file.name: hashlib.sha256(file.read_bytes()).hexdigest() for file in packages}
    assert listed


@pytest.mark.parametrize("built", BUILT, ids=lambda built: built.name)
def test_each_package_holds_the_binary_for_its_platform(built: Platform) -> None:
    for package in built.packages():
        binary, mode = member(package, "pentaglot.exe" if "win32" in built.name else "pentaglot")
        assert re.match(built.header, binary, re.DOTALL), package
        assert mode & 0o111 == 0o111, package
        assert all(int(minor) <= 17 for minor in re.findall(rb"\0GLIBC_2\.(\d+)", binary)), package


@pytest.mark.parametrize("built", BUILT, ids=lambda built: built.name)
def test_each_package_holds_the_licence_and_the_notices(built: Platform) -> None:
    for package in built.packages():
        assert member(package, "LICENSE", "LICENSE.txt")[0] == (REPOSITORY / "LICENSE").read_bytes()
        notices = member(package, "LICENSE-THIRD-PARTY.txt")[0].decode()
        for expected in ("chumsky v", "tower-lsp v", "Bitstream Vera", "standard library"):
            assert expected in notices, package
        assert ("vscode-languageclient v" in notices) == (package.suffix == ".vsix")


def test_the_archive_runs(tmp_path: Path) -> None:
    shutil.unpack_archive(this_platform().packages()[0], tmp_path)
    (folder,) = tmp_path.iterdir()
    assert_works(folder)


@pytest.mark.parametrize("installer", ["pip", "pipx", "uv"])
def test_the_wheel_installs_without_rust(installer: str, tmp_path: Path) -> None:
    wheel, folder = this_platform().packages()[1], tmp_path / SCRIPTS
    commands: dict[str, list[str | Path]] = {
        "pip": [folder / "python", "-m", "pip", "install", "--no-index"],
        "pipx": [sys.executable, "-m", "pipx", "install", "--python", sys.executable],
        "uv": [sys.executable, "-m", "uv", "tool", "install", "--offline", "-p", sys.executable],
    }
    if installer == "pip":
        subprocess.run([sys.executable, "-m", "venv", tmp_path], check=True)
    without_rust = [path for path in os.get_exec_path() if not shutil.which("cargo", path=path)]
    environment = {
        **os.environ,
        "PATH": os.pathsep.join(without_rust),
        **dict.fromkeys(["PIPX_BIN_DIR", "UV_TOOL_BIN_DIR"], str(folder)),
        **{name: str(tmp_path / name) for name in ["PIPX_HOME", "PIPX_MAN_DIR", "UV_TOOL_DIR"]},
    }
    subprocess.run([*commands[installer], wheel], env=environment, check=True)
    assert_works(folder)
