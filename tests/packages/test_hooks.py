"""The hooks under real pre-commit, configured as the manual says.

pre-commit clones the repository and gives it to pip, so this tries that way of installing too.
"""

import os
import re
import shutil
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path

import pytest

REPOSITORY = Path(__file__).resolve().parents[2]


@dataclass(frozen=True)
class Checkout:
    root: Path
    environment: dict[str, str]

    def run(self, *command: str) -> subprocess.CompletedProcess[str]:
        return subprocess.run(
            command,
            cwd=self.root,
            env=self.environment,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            text=True,
        )

    def must(self, *command: str) -> str:
        ran = self.run(*command)
        assert ran.returncode == 0, ran.stdout
        return ran.stdout.strip()

    def commit(self) -> str | None:
        """Commits every change. Returns what the hooks said if they refused."""
        self.must("git", "add", "--all")
        ran = self.run("git", "commit", "--message", "Change")
        return ran.stdout if ran.returncode else None

    def replace(self, name: str, old: str, new: str) -> None:
        file = self.root / name
        assert old in file.read_text()
        file.write_text(file.read_text().replace(old, new))


@pytest.fixture(scope="module")
def hooked(tmp_path_factory: pytest.TempPathFactory) -> Checkout:
    """The samples as a user's repository, with the hooks installed."""
    scratch = tmp_path_factory.mktemp("hooks")
    (scratch / "gitconfig").write_text("[user]\nname = Test\nemail = test@example.invalid\n")
    environment = {
        **{name: value for name, value in os.environ.items() if not name.startswith("GIT_")},
        "GIT_CONFIG_GLOBAL": str(scratch / "gitconfig"),
        "PRE_COMMIT_HOME": str(scratch / "pre-commit"),
        # Unoptimised, and with the libraries that are built already.
        "MATURIN_PEP517_ARGS": "--profile dev",
        "CARGO_TARGET_DIR": str(REPOSITORY / "target"),
    }
    source, user = (Checkout(scratch / name, environment) for name in ("source", "user"))
    built = shutil.ignore_patterns(".git", "target", "node_modules", "dist", "*.vsix")
    shutil.copytree(REPOSITORY, source.root, ignore=built)
    source.must("git", "init")
    assert source.commit() is None

    shutil.copytree(REPOSITORY / "tests/samples", user.root)
    manual = (REPOSITORY / "docs/install.md").read_text()
    (configuration,) = re.findall(r"```yaml\n(repos:.*?)```", manual, re.DOTALL)
    configuration = configuration.replace("REVISION", source.must("git", "rev-parse", "HEAD"))
    configuration = configuration.replace("URL", source.root.as_uri())
    (user.root / ".pre-commit-config.yaml").write_text(configuration)
    user.must("git", "init")
    user.must(sys.executable, "-m", "pre_commit", "install")
    assert user.commit() is None
    return user


@pytest.fixture
def user(hooked: Checkout) -> Checkout:
    hooked.must("git", "reset", "--hard")
    return hooked


def test_a_reagent_that_is_in_use_cannot_be_deleted(user: Checkout) -> None:
    user.replace("plate/reagents.csv", "Primer-16S,", "Primer-18S,")
    assert "plate/unknown-reagent" in (user.commit() or "")


def test_an_inventory_that_is_in_use_cannot_be_deleted(user: Checkout) -> None:
    (user.root / "plate/pools.csv").unlink()
    assert "MasterMix" in (user.commit() or "")


def test_invalid_secret_data_cannot_be_committed(user: Checkout) -> None:
    (user.root / "checktestdata/data/secret/new.in").write_text("many\n")
    refusal = user.commit() or ""
    assert "hook id: pentaglot-validate" in refusal
    assert "new.in" in refusal


def test_an_untidy_script_is_formatted_and_then_committed(user: Checkout) -> None:
    (user.root / "plate/new.plate").write_text("V   1\nP 1\nA Water 1 A 1 x\n")
    assert "files were modified" in (user.commit() or "")
    assert (user.root / "plate/new.plate").read_text().startswith("V 1\n")
    assert user.commit() is None
