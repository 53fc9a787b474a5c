"""`python pack.py WHEEL FOLDER` writes what the page's Python imports into FOLDER, with PyCSP3's licence."""

import sys
from pathlib import Path
from zipfile import ZIP_DEFLATED, ZipFile, ZipInfo

OWN_PACKAGES = Path(__file__).parent / "packages"
# Where `solve()` looks for its two solvers, which need Java.
SOLVERS = {
    "pycsp3/solvers/ace/__init__.py": b"from pickdom_page.solver import Pickdom as Ace\n",
    "pycsp3/solvers/choco/__init__.py": b"from pickdom_page.solver import Pickdom as Choco\n",
}


def is_needed(name: str) -> bool:
    is_solver = name.startswith(("pycsp3/solvers/ace/", "pycsp3/solvers/choco/"))
    return name.startswith("pycsp3/") and name.endswith((".py", ".txt")) and not is_solver


def main(wheel_path: Path, folder: Path) -> None:
    with ZipFile(wheel_path) as wheel:
        files = {name: wheel.read(name) for name in wheel.namelist() if is_needed(name)}
        licence = wheel.read(next(name for name in wheel.namelist() if name.endswith("/LICENSE")))
    files.update(SOLVERS)
    for path in OWN_PACKAGES.rglob("*.py"):
        files[path.relative_to(OWN_PACKAGES).as_posix()] = path.read_bytes()

    (folder / "licences/pycsp3.txt").write_bytes(licence)
    with ZipFile(folder / "python/packages.zip", "w") as archive:
        for name in sorted(files):
            # A bare ZipInfo has a fixed date, so the archive's hash depends only on its content.
            archive.writestr(ZipInfo(name), files[name], ZIP_DEFLATED)


if __name__ == "__main__":
    main(Path(sys.argv[1]), Path(sys.argv[2]))
