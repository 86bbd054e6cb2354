import os
import shutil
from collections import Counter
from functools import partial
from importlib.metadata import distributions
from pathlib import Path

import pytest
from filelock import FileLock
from harness import PROJECT_PARTS, ROOT, Project
from hypothesis import settings
from mirror import serving
from provocation import Provoker
from threadpoolctl import threadpool_limits

from passthrough.digests import digest, file_digest, file_version
from passthrough.sample import write_sample

REAL_DATA = Path(os.environ.get("PASSTHROUGH_TEST_DATA") or ROOT.parent / "shared" / "data")

settings.register_profile("quick", max_examples=30, derandomize=True, deadline=None, database=None)
settings.register_profile("fuzz", max_examples=1000, deadline=None, database=None)
settings.load_profile("quick")
# Two test processes share two cores, where more threads only get in each other's way.
threadpool_limits(1, user_api="blas")


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport():
    report = yield
    if report.skipped and os.environ.get("CI"):
        report.outcome = "failed"
        report.longrepr = f"A skip fails CI: {report.longrepr}"
    return report


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    """The longest go first, so that neither process is left with one of them at the end."""
    items.sort(key=lambda item: item.path.parent.name != "release")
    for item in items:
        if item.path.parent.name == "release":
            item.add_marker("slow")


def pytest_unconfigure(config):
    """After pytest's own last line, say what was left out and how to get it."""
    terminal = config.pluginmanager.get_plugin("terminalreporter")
    if terminal is None or hasattr(config, "workerinput") or not terminal.stats:
        return
    skips = Counter(
        x.longrepr[2].removeprefix("Skipped: ") for x in terminal.stats.get("skipped", [])
    )
    lines = [f"Skipped {count}. {reason}" for reason, count in skips.most_common()]
    lines = lines or ["No test was skipped."]
    if config.getoption("markexpr") == "not slow and not cluster":
        lines.append("Not run: `make test-release`, and `make test-cluster`, which needs Java 17.")
    terminal.write_line("\n".join(lines))


@pytest.fixture(scope="session")
def shared():
    """The folder of real agency files and outside answer keys."""
    if not REAL_DATA.is_dir():
        pytest.skip(
            "Real agency files and answer keys: point PASSTHROUGH_TEST_DATA at a folder of them (CONTRIBUTING.md)."
        )
    return REAL_DATA.resolve()


def _fingerprint():
    """Of all that a shared build is made from: every file of ours but the tests themselves."""
    ours = [x for name in (*PROJECT_PARTS, "src") for x in (ROOT / name).rglob("*.*")]
    ours = [x for x in (*ours, *ROOT.glob("[!.]*.yml")) if "__pycache__" not in x.parts]
    return digest(
        [
            sorted(
                (str(x), file_digest(x)) for x in ours if x.is_file() and not x.match("test_*.py")
            ),
            sorted((str(x), file_version(x)) for x in REAL_DATA.resolve().rglob("*")),
            sorted({f"{x.name} {x.version}" for x in distributions()}),
        ]
    )[:16]


@pytest.fixture(scope="session")
def once(request):
    """Make a folder once for all test processes, and for later runs on the same code and data."""
    builds = request.config.cache.mkdir("builds")
    (base := builds / _fingerprint()).mkdir(exist_ok=True)
    for outdated in {*builds.iterdir()} - {base}:
        shutil.rmtree(outdated, ignore_errors=True)

    def get(name, make, meanwhile=None):
        folder, done = base / name, base / f"{name}.done"
        if meanwhile and folder.exists() and not done.exists():
            meanwhile()
        with FileLock(base / f"{name}.lock"):
            if not done.exists():
                shutil.rmtree(folder, ignore_errors=True)
                make(folder)
                done.touch()
        return folder

    return get


@pytest.fixture(scope="session")
def parsed(once):
    """The project as dbt has parsed it, with nothing built. Tests only copy it."""
    return Project(once("parsed", lambda folder: Project.create(folder).run("dbt", "parse")))


@pytest.fixture
def blank(sample, tmp_path):
    """A project with nothing built or published, to build from a test's own files."""
    return sample.unbuilt(tmp_path / "Ann's study")


@pytest.fixture(scope="session")
def sample(once, parsed, request):
    """A finished build of the sample. Tests only read it."""

    def make(folder):
        project = parsed.copy(folder)
        project.write("first_build.txt", project.run("dbt", "build"))

    def build_real():
        """Rather than wait for the process that is building the sample."""
        if REAL_DATA.is_dir() and any("real" in x.fixturenames for x in request.session.items):
            request.getfixturevalue("real")

    return Project(once("sample", make, build_real))


@pytest.fixture(scope="session")
def real(once, parsed, shared):
    """A finished build of the real US files. Tests only read it."""

    def make(folder):
        parsed.copy(folder)
        Project(folder, shared / "us").build()

    return Project(once("real", make), shared / "us")


@pytest.fixture
def project(sample, tmp_path):
    """A copy of the sample's build, to change. Its path needs quoting in SQL and in a shell."""
    return sample.copy(tmp_path / "Ann's study")


@pytest.fixture(scope="session")
def originals(once):
    """The sample's files without their label. Tests only read them."""

    def make(folder):
        folder.mkdir()
        write_sample(folder)

    return once("files", make)


@pytest.fixture
def files(originals, tmp_path):
    """A copy of those, standing in for a user's."""
    return shutil.copytree(originals, tmp_path / "Ann's files")


@pytest.fixture
def user(sample, files, tmp_path):
    """A project that has published the sample, and is about to be built from `files`."""
    project = sample.unbuilt(
        tmp_path / "Ann's study", "passthrough.duckdb", "parquet", "disclosure.*"
    )
    project.data = files
    return project


@pytest.fixture(scope="session")
def cases(shared):
    """Inputs that once gave wrong answers, beside the real files."""
    return shared.parent / "cases"


@pytest.fixture
def server(monkeypatch):
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    with serving() as server:
        yield server


@pytest.fixture(scope="session")
def today(once, real, shared):
    """Tariffs and shocks on the US files with those of 2025-26, as their publishers give them.

    The exempt shares of 2024 stay, beside the tracker's claims of 2025. Tests only read it.
    """

    def make(folder):
        project = real.copy(folder)
        project.data = folder / "files"
        copy = partial(shutil.copytree, copy_function=shutil.copyfile, dirs_exist_ok=True)
        plain = shutil.ignore_patterns("product_lists.csv", "exempt_shares.csv")
        for source, target, ignore in (
            ("us", "", None),
            ("today", "", plain),
            ("tariffs_2025/originals", "policy", None),
            ("shocks/originals", "stickiness", shutil.ignore_patterns("*.csv")),
            ("shocks/originals", "macro", shutil.ignore_patterns("*.xlsx")),
        ):
            copy(shared / source, project.data / target, ignore=ignore)
            for path in [project.data, *project.data.rglob("*")]:
                path.chmod(0o755)
        project.build("--select", "+tag:tariffs", "+tag:shocks")

    folder = once("today", make)
    return Project(folder, folder / "files")


@pytest.fixture(scope="module")
def provoker(sample, tmp_path_factory):
    made = Provoker(sample, tmp_path_factory.mktemp("provoked"))
    yield made
    made.connection.close()
