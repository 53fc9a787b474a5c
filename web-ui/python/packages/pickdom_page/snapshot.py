"""The work that all runs share. It is done once, and each run starts from a copy of the memory that results.

PyCSP3 reads its arguments on import and patches built-in types, so it is compiled here but not imported.
"""

import compileall
import importlib
import random
import re
from pathlib import Path
from py_compile import PycInvalidationMode

PACKAGES = Path(__file__).parent.parent
# What PyCSP3 imports, except ctypes, part of whose state lies outside the memory.
LIBRARY = ["datetime", "decimal", "inspect", "json", "lxml.etree", "lzma", "platform", "signal", "subprocess", "uuid"]

# The file system lies outside the memory too.
_files: dict[Path, bytes] = {}


def prepare() -> None:
    for name in [*LIBRARY, "pickdom_page.runner"]:
        importlib.import_module(name)
    compileall.compile_dir(
        PACKAGES / "pycsp3",
        rx=re.compile("/parser/"),
        quiet=2,
        invalidation_mode=PycInvalidationMode.UNCHECKED_HASH,
    )
    for path in PACKAGES.rglob("*"):
        if path.is_file():
            _files[path] = path.read_bytes()


def resume() -> None:
    for path, content in _files.items():
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content)
    importlib.invalidate_caches()
    random.seed()
