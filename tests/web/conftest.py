import pytest
from blackbox.conftest import daemon, folder, start  # noqa: F401
from process import Process
from website import TOKEN, Site


@pytest.fixture
def serve(folder):  # noqa: F811
    """Starts leddisp-web with the arguments of Site; it must stop cleanly."""
    started = []

    def start_site(*arguments, **options):
        started.append(Site(*arguments, **options))
        return started[-1]

    yield start_site
    for site in started:
        site.stop()


@pytest.fixture
def site(serve, daemon):  # noqa: F811
    return serve(daemon)


@pytest.fixture
def locked_site(serve, daemon):  # noqa: F811
    (daemon.folder / "token").write_text(f"{TOKEN}\n")
    return serve(daemon, "--token-file", daemon.folder / "token")


@pytest.fixture
def run_server(folder):  # noqa: F811
    """Starts another project's server, with its files in `folder`, and waits for its port."""
    started = []

    def start_server(port, *command):
        homes = dict.fromkeys(["HOME", "XDG_CONFIG_HOME", "XDG_DATA_HOME"], str(folder))
        started.append(Process(folder / f"{port}.log", command, homes))
        started[-1].wait_for_port(port)

    yield start_server
    for server in started:
        server.kill()


@pytest.fixture(scope="session")
def chromium():
    from chromium import Browser  # here, so that the other tests run without Selenium
    with Browser() as browser:
        yield browser


@pytest.fixture
def browser(chromium):
    """No script may fail or break the policy. A refusal by the API is logged as `network`."""
    chromium.emulate()
    yield chromium
    errors = [entry for entry in chromium.get_log("browser") if entry["source"] != "network"]
    chromium.get("about:blank")
    assert errors == []


@pytest.fixture
def page(site, browser):
    browser.get(site.url)
    browser.one(".card .field")
    return browser
