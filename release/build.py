#!/usr/bin/env python3
"""Fills target/dist with an archive, a wheel and a .vsix for each platform, and their checksums."""

import argparse
import hashlib
import json
import os
import shutil
import sys
import tempfile
from pathlib import Path

import notices
from toolchain import BUILDS, REPOSITORY, environment_for, run, workspace_package

# By VS Code's names for them.
TARGETS = {
    "linux-x64": "x86_64-unknown-linux-gnu",
    "linux-arm64": "aarch64-unknown-linux-gnu",
    "win32-x64": "x86_64-pc-windows-gnu",
    "darwin-arm64": "aarch64-apple-darwin",
    "darwin-x64": "x86_64-apple-darwin",
}
VERSION = workspace_package()["version"]
DIST = REPOSITORY / "target/dist"
EXTENSION = REPOSITORY / "editors/vscode"
# A wheel's licence files must lie beside pyproject.toml.
NOTICES = REPOSITORY / "LICENSE-THIRD-PARTY.txt"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("platform", nargs="*", help=f"any of {', '.join(TARGETS)}; all by default")
    parser.add_argument("--profile", default="dist", help="Cargo's profile; dev is quick")
    parser.add_argument("--tag", help="a tag, which must be v and the version")
    arguments = parser.parse_args()
    for platform in set(arguments.platform) - set(TARGETS):
        parser.error(f"no platform is called {platform}: choose from {', '.join(TARGETS)}")
    check_versions(arguments.tag)

    run(["npm", "ci", "--prefix", EXTENSION, "--no-audit", "--no-fund", "--loglevel=error"])
    shutil.rmtree(DIST, ignore_errors=True)
    DIST.mkdir(parents=True)
    try:
        for platform in arguments.platform or TARGETS:
            package(platform, arguments.profile)
    finally:
        NOTICES.unlink(missing_ok=True)
    write_checksums()
    print(*sorted(DIST.iterdir()), sep="\n")


def check_versions(tag: str | None) -> None:
    extension = json.loads((EXTENSION / "package.json").read_text(encoding="utf-8"))["version"]
    if extension != VERSION:
        sys.exit(f"the extension's version is {extension}, but Cargo.toml has {VERSION}")
    if tag not in (None, f"v{VERSION}"):
        sys.exit(f"the tag is {tag}, but Cargo.toml has {VERSION}")


def package(platform: str, profile: str) -> None:
    target = TARGETS[platform]
    environment = environment_for(target)
    components = [*notices.compiled_for(target), *notices.linked_by_zig(target)]
    NOTICES.write_text(notices.notices(components), encoding="utf-8")

    wheel: list[str | Path] = ["maturin", "build", "--zig", "--target", target, "--out", DIST]
    oldest_glibc = ["--compatibility", "manylinux_2_17"] if "linux" in target else []
    run([*wheel, "--profile", profile, *oldest_glibc], environment)

    name = "pentaglot.exe" if "windows" in target else "pentaglot"
    binary = BUILDS / target / ("debug" if profile == "dev" else profile) / name
    write_archive(target, binary)
    write_extension(platform, binary)


def write_archive(target: str, binary: Path) -> None:
    name = f"pentaglot-{VERSION}-{target}"
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch, name)
        folder.mkdir()
        for file in (binary, REPOSITORY / "README.md", REPOSITORY / "LICENSE", NOTICES):
            shutil.copy(file, folder)
        kind = "zip" if "windows" in target else "gztar"
        shutil.make_archive(str(DIST / name), kind, scratch, name, owner="root", group="root")


def write_extension(platform: str, binary: Path) -> None:
    output = DIST / f"pentaglot-{VERSION}-{platform}.vsix"
    script: list[str | Path] = ["node", EXTENSION / "scripts/package.mjs", "--platform", platform]
    environment = {**os.environ, "PENTAGLOT_BINARY": str(binary)}
    run([*script, "--notices", NOTICES, "--output", output], environment)


def write_checksums() -> None:
    files = sorted(DIST.iterdir())
    lines = [f"{hashlib.sha256(file.read_bytes()).hexdigest()}  {file.name}\n" for file in files]
    (DIST / "SHA256SUMS").write_text("".join(lines))


if __name__ == "__main__":
    main()
