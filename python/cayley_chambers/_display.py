"""How results print, and how a notebook typesets them. The core writes all the mathematics."""

import re
from typing import Literal

from . import _core
from ._reading import Reading

# A prompt shows this many characters of a result, and a notebook typesets no more than this many of LaTeX.
_MOST_SHOWN = 4_000
_MOST_TYPESET = 12_000
# MathJax breaks no lines, so a row of terms ends at about the width of a cell.
_ROW_LENGTH = 230


class Written:
    """A result that the core can write out.

    Attributes:
        reading: The matrix or the problem as it was read.
        notes: What the reader assumed.
    """

    def __init__(self, core: _core.Formulas | _core.Series | _core.Reduction, reading: Reading) -> None:
        self._write = core.write
        self.reading = reading
        self.notes = list(reading.notes)

    def write(self, format: Literal["text", "latex", "json", "python"] = "text") -> str:
        """The result as the command line writes it. Only a formula has a Python form."""
        return self._write(format, None)

    def __str__(self) -> str:
        return self.write().rstrip()

    def __repr__(self) -> str:
        text = self._write("text", _MOST_SHOWN)
        if len(text) <= _MOST_SHOWN:
            return text.rstrip()
        return text[:_MOST_SHOWN].rpartition(" ")[0] + " …\n(print() shows the rest.)"

    def _repr_latex_(self) -> str | None:
        fragment = self._write("latex", _MOST_TYPESET)
        return f"${_in_rows(fragment)}$" if len(fragment) <= _MOST_TYPESET else None

    def _latex_(self) -> str:
        """For Sage's `latex` and `show`."""
        return _in_rows(self.write("latex"))


def _in_rows(fragment: str) -> str:
    """A LaTeX fragment as one formula, since a notebook typesets only mathematics."""
    fragment = re.sub(r"\\(begin|end)\{flushleft\}|\\allowbreak", "", fragment)
    # MathJax lacks the shorthand for repeated columns.
    fragment = re.sub(r"\*\{(\d+)\}\{(\w)\}", lambda found: found[2] * int(found[1]), fragment)
    # A table's brackets need no rows of their own.
    fragment = fragment.replace("[\n    $", "[$").replace("$\n]", "$]")
    rows = []
    for equation, table, line in re.findall(r"(?s)\$\\displaystyle (.*?)\n\$|\\\[(.*?)\\\]|([^\n]+)", fragment):
        if equation:
            rows += _broken(equation)
        elif table:
            rows.append(table.replace("\n", " "))
        else:
            # Words and mathematics take turns between the dollar signs.
            parts = enumerate(line.strip().split("$"))
            rows.append("".join(f"{{{part}}}" if at % 2 else rf"\text{{{part}}}" for at, part in parts if part))
    return r"\begin{array}{l}" + r" \\[6pt] ".join(rows) + r"\end{array}"


def _broken(equation: str) -> list[str]:
    """An equation's rows. The core has cut it into short lines of whole terms."""
    rows: list[str] = []
    for line in equation.splitlines():
        if rows and (len(rows[-1]) + len(line) <= _ROW_LENGTH or rows[-1].endswith("=")):
            rows[-1] += line
        else:
            rows.append((r"\displaystyle \qquad {}" if rows else r"\displaystyle ") + line)
    return rows
