import base64
import gzip
import html
import json
import operator
import os
import sys
import tempfile
import webbrowser
from pathlib import Path

from . import _inputs
from ._errors import Error

PACKAGE = Path(__file__).parent
NO_PAGE = (
    "This pickdom was built without its page, which only explore() needs. Install a released wheel, "
    "or run `cargo xtask dist` in a checkout and then `pip install ./python` again, "
    "or set PICKDOM_PAGE to the path of a pickdom.html."
)


def explore(
    source: _inputs.Source | None = None,
    *,
    height: int = 720,
    out: str | os.PathLike[str] | None = None,
) -> Path | None:
    """Shows pickdom's page on the PyCSP3 model built so far: in the cell of a notebook, or else in a browser.

    The page holds its own solver, and needs no server or network.

    Args:
        source: An XCSP3 instance to show instead, as for `solve`.
        height: Of the frame in a notebook, in pixels.
        out: Writes the page to this file, and shows nothing.

    Returns:
        The page's file. There is none in a notebook.
    """
    page = _page()
    instance = _inputs.instance(source)
    document = _with_instance(page, instance)
    if out is not None:
        if instance.origin == "file" and os.path.exists(out) and os.path.samefile(out, instance.name):
            raise ValueError(f"the page would overwrite {instance.name}")
        Path(out).write_bytes(document.encode())
        return Path(out)
    if _is_in_notebook():
        _show_in_cell(document, operator.index(height))
        return None
    # The browser reads the file after the script may have ended, so it is not deleted.
    with tempfile.NamedTemporaryFile(prefix="pickdom-", suffix=".html", delete=False) as file:
        file.write(document.encode())
    path = Path(file.name)
    if not webbrowser.open(path.as_uri()):
        print(f"pickdom found no browser. Open {path} in one.", file=sys.stderr)
    return path


def _page() -> str:
    chosen = os.environ.get("PICKDOM_PAGE")
    path = Path(chosen) if chosen else PACKAGE / "pickdom.html"
    if not path.is_file():
        raise Error(f"PICKDOM_PAGE names no file: {chosen}" if chosen else NO_PAGE)
    page = path.read_text(encoding="utf-8")
    if '<script id="release" type="application/json">{"files"' not in page:
        raise Error(f"{path} is not the pickdom.html that `cargo xtask dist` writes.")
    return page


def _with_instance(page: str, instance: _inputs.Input) -> str:
    name = Path(instance.name).name if instance.origin == "file" else "model.xml"
    packed = base64.b64encode(gzip.compress(instance.content, compresslevel=6, mtime=0)).decode()
    # Without a `<`, nothing in the name can end the element.
    data = json.dumps({"name": name, "packed": packed}).replace("<", "\\u003c")
    opener = (PACKAGE / "open-instance.js").read_text(encoding="utf-8")
    scripts = f'<script id="given-instance" type="application/json">{data}</script><script>{opener}</script>'
    before, end, after = page.rpartition("</body>")
    return before + scripts + end + after


def _is_in_notebook() -> bool:
    """IPython in a terminal has no kernel."""
    ipython = sys.modules.get("IPython")
    return ipython is not None and hasattr(ipython.get_ipython(), "kernel")


def _show_in_cell(document: str, height: int) -> None:
    style = f"width: 100%; height: {height}px; border: 0"
    frame = f'<iframe title="pickdom" style="{style}" srcdoc="{html.escape(document)}"></iframe>'
    fallback = "pickdom's page. To see it, run this cell again or trust the notebook."
    sys.modules["IPython"].display.display({"text/html": frame, "text/plain": fallback}, raw=True)
