#!/usr/bin/env python3
"""Prints the notices of all that the binary holds and others wrote.

usage: notices.py [TARGET]
"""

import json
import re
import sys
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path

from toolchain import PYTHON_TOOLS, output_of

NOTICE_NAME = re.compile(r"licen[cs]e|copying|copyright|notice", re.IGNORECASE)
CODE_ENDINGS = {".rs", ".py", ".sh", ".js", ".toml", ".json", ".yml", ".yaml"}
NOT_COMPILED = {".github", "benches", "examples", "tests"}
RULE = "=" * 78


@dataclass(frozen=True)
class Component:
    name: str
    licence: str
    authors: list[str]
    files: list[Path]

    def texts(self) -> list[str]:
        files = self.files or [standard_text(self)]
        return [file.read_text(encoding="utf-8", errors="replace").strip() for file in files]

    def __str__(self) -> str:
        authors = ", ".join(re.sub(r"\s*<.*>", "", author) for author in self.authors)
        return f"{self.name} ({self.licence})" + (f", by {authors}" if authors else "")


def notices(components: Iterable[Component]) -> str:
    """Each different text once, under the components that have it."""
    groups: dict[str, tuple[str, list[Component]]] = {}
    for component in components:
        for text in component.texts():
            users = groups.setdefault(" ".join(text.split()), (text, []))[1]
            if component not in users:
                users.append(component)
    sections = ["Pentaglot holds the following work of others, under these terms."]
    for text, users in groups.values():
        sections += ["\n".join([RULE, *map(str, users), RULE]), text]
    return "\n\n".join(sections) + "\n"


def compiled_for(target: str) -> Iterator[Component]:
    """The crates, the standard library, and the header that `pentaglot setup` compiles."""
    tree = ["cargo", "tree", "--locked", "--package=pentaglot", "--edges=normal,no-proc-macro"]
    lines = output_of([*tree, "--prefix=none", "--target", target]).splitlines()
    linked = {" ".join(line.split()[:2]) for line in lines}
    metadata = ["cargo", "metadata", "--locked", "--format-version=1", "--filter-platform", target]
    for crate in json.loads(output_of(metadata))["packages"]:
        name = f"{crate['name']} v{crate['version']}"
        if crate["source"] and name in linked:
            files = notice_files(Path(crate["manifest_path"]).parent)
            yield Component(name, crate["license"] or "as follows", crate["authors"], files)
    yield Component("Rust's standard library", "Apache-2.0", ["The Rust Project Contributors"], [])
    yield Component("tree-sitter's parser.h", "MIT", ["Max Brunsfeld"], [])


def linked_by_zig(target: str) -> Iterator[Component]:
    """The run-time code that Zig's linker adds."""
    zig = next(PYTHON_TOOLS.glob("lib/python*/site-packages/ziglang"))
    yield Component("Zig's compiler_rt", "MIT", [], [zig / "LICENSE"])
    if "apple" not in target:
        licence = "Apache-2.0 WITH LLVM-exception"
        yield Component("LLVM's libunwind", licence, [], [zig / "lib/libunwind/LICENSE.TXT"])
    if "windows" in target:
        yield Component("mingw-w64's run time", "ZPL-2.1", [], [zig / "lib/libc/mingw/COPYING"])


def notice_files(crate: Path) -> list[Path]:
    """At any depth: a font or a table of characters has terms of its own."""
    return sorted(
        file
        for file in crate.rglob("*")
        if NOTICE_NAME.search(str(file.relative_to(crate)))
        and NOT_COMPILED.isdisjoint(file.relative_to(crate).parts)
        and file.suffix not in CODE_ENDINGS
        and file.is_file()
    )


def standard_text(component: Component) -> Path:
    """For a component that is published without its text. Rust comes with the usual ones."""
    texts = Path(output_of(["rustc", "--print", "sysroot"])) / "share/doc/rust/licenses"
    for choice in sorted(re.split(r" OR |/", component.licence)):
        if (texts / f"{choice}.txt").is_file():
            return texts / f"{choice}.txt"
    sys.exit(f"{component} has no text of its licence, and neither has {texts}")


if __name__ == "__main__":
    chosen = sys.argv[1] if sys.argv[1:] else output_of(["rustc", "--print", "host-tuple"])
    sys.stdout.buffer.write(notices(compiled_for(chosen)).encode())
