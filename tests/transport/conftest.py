import pytest

from tests.transport.openssl import Server


@pytest.fixture(scope="session")
def server(tmp_path_factory):
    return Server(tmp_path_factory.mktemp("server"))


@pytest.fixture(scope="session")
def other_server(tmp_path_factory):
    return Server(tmp_path_factory.mktemp("other"))
