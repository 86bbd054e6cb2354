import pytest
from browsers import ChromiumTab, chromium
from reports import Report


@pytest.fixture(scope="module")
def browser():
    with chromium() as browser:
        yield browser


@pytest.fixture
def tab(browser):
    """No script may fail, nor ask for anything."""
    tab = ChromiumTab(browser)
    yield tab
    tab.close()
    assert tab.faults == []


@pytest.fixture(scope="session")
def of_sample(sample, tmp_path_factory):
    return Report(sample, tmp_path_factory.mktemp("report"))


@pytest.fixture(scope="session")
def of_today(today, tmp_path_factory):
    return Report(today, tmp_path_factory.mktemp("report"))
