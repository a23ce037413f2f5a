import pytest

from analyzer.authoring.shelf import Shelf


@pytest.fixture(scope="package")
def shelf():
    return Shelf()
