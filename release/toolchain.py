#!/usr/bin/env python3
"""Runs a command with the tools that build for another system, and installs them the first time.

usage: toolchain.py TARGET COMMAND...
"""

import os
import shutil
import subprocess
import sys
import tomllib
from collections.abc import Mapping
from pathlib import Path

REPOSITORY = Path(__file__).resolve().parent.parent
TOOLS = REPOSITORY / "target/tools"
PYTHON_TOOLS = TOOLS / "python"
CONDA_RUST = TOOLS / "rust"
# Apart from the everyday builds, which another compiler or its settings would make stale.
BUILDS = REPOSITORY / "target/cross"

Environment = dict[str, str]


def environment_for(target: str) -> Environment:
    """An environment in which maturin and cargo-zigbuild build for `target`."""
    install_python_tools()
    environment = {**os.environ, "CARGO_TARGET_DIR": str(BUILDS)}
    folders = [PYTHON_TOOLS / "bin"]
    if not has_standard_library(target):
        if shutil.which("micromamba"):
            install_conda_rust()
            folders.append(CONDA_RUST / "bin")
            environment |= {"RUSTC_BOOTSTRAP": "1", "CARGO_UNSTABLE_BUILD_STD": "std"}
        else:
            run(["rustup", "target", "add", target])
    environment["PATH"] = os.pathsep.join([*map(str, folders), os.environ["PATH"]])
    return environment


def install_python_tools() -> None:
    requirements = REPOSITORY / "release/requirements.txt"
    installed = PYTHON_TOOLS / requirements.name
    if not installed.exists() or installed.read_text() != requirements.read_text():
        run([sys.executable, "-m", "venv", "--clear", PYTHON_TOOLS])
        run([PYTHON_TOOLS / "bin/pip", "install", "--quiet", "--requirement", requirements])
        shutil.copy(requirements, installed)


def has_standard_library(target: str) -> bool:
    return Path(output_of(["rustc", "--print", "target-libdir", "--target", target])).is_dir()


def install_conda_rust() -> None:
    """The compiler with the standard library's source, for where rustup cannot add a target."""
    version = workspace_package()["rust-version"]
    if any(CONDA_RUST.glob(f"conda-meta/rust-src-{version}.*")):
        return
    host = output_of(["rustc", "--print", "host-tuple"])
    packages = [f"{name}={version}" for name in ("rust", "rust-src", f"rust-std-{host}")]
    create = ["micromamba", "create", "--quiet", "--yes", "--no-deps", "--channel=conda-forge"]
    run([*create, "--prefix", CONDA_RUST, *packages])


def workspace_package() -> dict[str, str]:
    manifest = tomllib.loads((REPOSITORY / "Cargo.toml").read_text())
    return dict(manifest["workspace"]["package"])


def run(command: list[str | Path], environment: Mapping[str, str] | None = None) -> None:
    """Runs `command` in the repository, and ends this program if it fails."""
    try:
        status = subprocess.run(command, cwd=REPOSITORY, env=environment).returncode
    except FileNotFoundError:
        sys.exit(f"{command[0]} is needed, and is not installed")
    if status != 0:
        sys.exit(f"failed: {' '.join(map(str, command))}")


def output_of(command: list[str]) -> str:
    return subprocess.check_output(command, cwd=REPOSITORY, encoding="utf-8").strip()


if __name__ == "__main__":
    if len(sys.argv) < 3:
        sys.exit(__doc__)
    run([*sys.argv[2:]], environment_for(sys.argv[1]))
