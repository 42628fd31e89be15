import pytest
from blackbox.conftest import daemon, folder, start  # noqa: F401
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
