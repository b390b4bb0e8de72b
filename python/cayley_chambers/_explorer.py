"""The explorer inside a notebook."""

import base64
import gzip
import html
import json
from collections.abc import Mapping, Sequence
from functools import cache
from pathlib import Path
from typing import Any
from urllib.parse import quote

from . import _core
from ._reading import Reading

_PAGE = Path(__file__).with_name("explorer.html")

# The page takes its view from its address, which a frame made from text lacks. So this unpacks it into a blob, which
# has one, and shows that in a second frame.
_LOADER = """<!doctype html>
<body style="margin: 0">
<iframe title="Cayley Chambers" allow="clipboard-write; fullscreen"
  style="position: fixed; width: 100%%; height: 100%%; border: 0"></iframe>
<script type="module">
const packed = new Blob([Uint8Array.from(atob("%s"), (character) => character.charCodeAt(0))]);
const text = await new Response(packed.stream().pipeThrough(new DecompressionStream("gzip"))).arrayBuffer();
document.querySelector("iframe").src = URL.createObjectURL(new Blob([text], { type: "text/html" })) + %s;
</script>"""


@cache
def _packed_page() -> str:
    """A notebook saves the page with each output that shows it, and packing halves that."""
    return base64.b64encode(gzip.compress(_PAGE.read_bytes(), compresslevel=6, mtime=0)).decode()


def link_of(reading: Reading, text: str | None, values: Sequence[Any], view: Mapping[str, Any]) -> str:
    """The fragment of the explorer's address for a matrix and its point, or a problem and its letters' values.

    A problem goes as the `text` that the user typed, if there is one.
    """
    is_matrix = reading.rows is not None
    keys: dict[str, Any] = {"m": str(reading)} if is_matrix else {"eq": text or str(reading)}
    if is_matrix and len(reading.letters) > max(2, len(reading.unknowns)):
        keys["written"] = True
    if values:
        keys["s" if is_matrix else "at"] = _core.integers(values)

    def spelled(value: Any) -> str:
        if isinstance(value, list | tuple):
            return ",".join(map(spelled, value))
        return str(int(value) if isinstance(value, bool) else value)

    return "#" + "&".join(f"{quote(key)}={quote(spelled(value), safe=',;')}" for key, value in {**keys, **view}.items())


class Explorer:
    """The explorer at one view. A notebook shows it as the value of a cell.

    Attributes:
        link: The view, as the part of an address from `#` on. It opens on any copy of the site.
    """

    def __init__(self, link: str, site: str | None, height: int) -> None:
        if site is None and not _PAGE.is_file():
            raise ValueError(
                "this build of the package does not carry the explorer's page; "
                "pass the address of a site that has it, as in explore(…, site='https://example.org/cayley/')"
            )
        self.link = link
        self._site, (self._height,) = site and site.partition("#")[0], _core.integers([height])

    def __repr__(self) -> str:
        return f"<Explorer at {self._site or ''}{self.link}>"

    def _repr_html_(self) -> str:
        if self._site is None:
            content = f'srcdoc="{html.escape(_LOADER % (_packed_page(), json.dumps(self.link)))}"'
        else:
            content = f'src="{html.escape(self._site + self.link)}"'
        return (
            f'<iframe title="Cayley Chambers" allow="clipboard-write; fullscreen" '
            f'style="width: 100%; height: {self._height}px; border: 0" {content}></iframe>'
        )
