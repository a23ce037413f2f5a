"""Compiling the templates takes longer than reading a small capture, so their bytecode is kept.

Jinja uses it only if it was made of the same source text, for the same Python.
"""

from contextlib import suppress
from pathlib import Path

from jinja2 import BytecodeCache, Environment, FileSystemBytecodeCache
from jinja2.bccache import Bucket

BUILT = Path(__file__).parent / "bytecode"  # only a wheel has it


class ByName(FileSystemBytecodeCache):
    """A wheel is built in one folder and run in another."""

    def get_cache_key(self, name: str, filename: str | None = None) -> str:
        return name


class Compiled(BytecodeCache):
    """The wheel's, or else that in a temporary folder of the user's alone. To have none only costs time."""

    def get_bucket(self, environment: Environment, name: str, filename: str | None, source: str) -> Bucket:
        built = ByName(str(BUILT)).get_bucket(environment, name, filename, source)
        return built if built.code else super().get_bucket(environment, name, filename, source)

    def load_bytecode(self, bucket: Bucket) -> None:
        with suppress(OSError, RuntimeError):
            FileSystemBytecodeCache().load_bytecode(bucket)

    def dump_bytecode(self, bucket: Bucket) -> None:
        with suppress(OSError, RuntimeError):
            FileSystemBytecodeCache().dump_bytecode(bucket)
