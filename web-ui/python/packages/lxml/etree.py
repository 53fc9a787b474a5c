"""As much of lxml.etree as PyCSP3 needs to compile a model. It writes the same text as lxml does."""

from xml.etree.ElementTree import Element, fromstring

__all__ = ["Element", "fromstring", "tostring"]

IN_TEXT = str.maketrans({"&": "&amp;", "<": "&lt;", ">": "&gt;", "\r": "&#13;"})
IN_ATTRIBUTE = IN_TEXT | str.maketrans({'"': "&quot;", "\n": "&#10;", "\t": "&#9;"})


def tostring(root: Element, **_layout: object) -> bytes:
    """Always as with `pretty_print=True`, in UTF-8 and with no declaration."""
    lines: list[str] = []
    _write(root, "", lines)
    return "".join(lines).encode()


def _write(element: Element, indent: str, lines: list[str]) -> None:
    """PyCSP3 gives an element text or children, never both."""
    attributes = "".join(f' {name}="{value.translate(IN_ATTRIBUTE)}"' for name, value in element.items())
    opening = f"{indent}<{element.tag}{attributes}"
    if len(element) > 0:
        lines.append(f"{opening}>\n")
        for child in element:
            _write(child, indent + "  ", lines)
        lines.append(f"{indent}</{element.tag}>\n")
    elif element.text is None:
        lines.append(f"{opening}/>\n")
    else:
        lines.append(f"{opening}>{element.text.translate(IN_TEXT)}</{element.tag}>\n")
