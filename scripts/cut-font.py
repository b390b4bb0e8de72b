"""Cuts www/fonts/cayley-math.woff2 from Latin Modern Math. It needs the packages fonttools and brotli.

Usage: python3 scripts/cut-font.py path/to/latinmodern-math.otf
"""

import copy
import string
import sys
import unicodedata
from pathlib import Path

from fontTools import subset
from fontTools.otlLib.builder import buildLookup, buildSingleSubstSubtable
from fontTools.pens.t2CharStringPen import T2CharStringPen
from fontTools.pens.transformPen import TransformPen
from fontTools.ttLib import TTFont
from fontTools.ttLib.tables import otTables

ROOT = Path(__file__).parent.parent
NAME = "Cayley Math"
# The italic alphabets, which MathML uses for letters, and the script and blackboard capitals.
RANGES = [(0x20, 0x7E), (0x1D434, 0x1D467), (0x1D6FC, 0x1D71B), (0x1D49C, 0x1D4B5), (0x1D538, 0x1D550)]
SIGNS = "\u00a0\u2003\u2005\u2009·ℎ−√⏞⏟"


def cut(font: TTFont) -> None:
    """Keeps the signs of the page's formulas, and those that a lesson's TeX can ask for."""
    signs = SIGNS + (ROOT / "src/explorer/lessons/tex/signs.rs").read_text()
    # Each sign has two more shapes for subscripts. Only the digits' are worth their share of the download.
    digits = {font.getBestCmap()[ord(digit)] for digit in string.digits}
    for lookup in font["GSUB"].table.LookupList.Lookup:
        for table in lookup.SubTable:
            if hasattr(table, "alternates"):
                table.alternates = {name: shapes for name, shapes in table.alternates.items() if name in digits}
    options = subset.Options(layout_features=["ssty"], name_IDs=["*"], desubroutinize=True, hinting=False)
    subsetter = subset.Subsetter(options)
    subsetter.populate(unicodes=[code for first, last in RANGES for code in range(first, last + 1)], text=signs)
    subsetter.subset(font)


def add_scripts(font: TTFont) -> None:
    """Adds the raised and lowered digits that running text is written with, as small copies of the plain ones."""
    top, plain, glyphs = font["CFF "].cff.topDictIndex[0], font.getBestCmap(), font.getGlyphSet()
    for signs, rise in [("₀₁₂₃₄₅₆₇₈₉₋", -170), ("⁰¹²³⁴⁵⁶⁷⁸⁹⁻", 360)]:
        for sign, digit in zip(signs, "0123456789−", strict=True):
            name, source = f"uni{ord(sign):04X}", glyphs[plain[ord(digit)]]
            width = round(0.8 * source.width)
            pen = T2CharStringPen(width - top.Private.nominalWidthX, None)
            source.draw(TransformPen(pen, (0.76, 0, 0, 0.7, 10, rise)))
            top.CharStrings.charStrings[name] = len(top.CharStrings.charStringsIndex)
            top.CharStrings.charStringsIndex.append(pen.getCharString(top.Private, top.GlobalSubrs))
            top.charset = [*top.charset, name]
            font.setGlyphOrder(top.charset)
            font["hmtx"][name] = (width, 10)
            for table in font["cmap"].tables:
                table.cmap[ord(sign)] = name


def add_italics(font: TTFont) -> None:
    """Adds the feature `ital`, which sets plain letters as MathML sets variables."""
    names, table = font.getBestCmap(), font["GSUB"].table
    italic = {unicodedata.normalize("NFKC", chr(code)): code for code in names if code == 0x210E or code > 0x1D6FB}
    italic |= {letter: 0x1D434 + at for at, letter in enumerate(string.ascii_uppercase + string.ascii_lowercase)}
    italic["h"] = 0x210E
    pairs = {names[ord(letter)]: names[code] for letter, code in italic.items() if ord(letter) in names}
    table.LookupList.Lookup.append(buildLookup([buildSingleSubstSubtable(pairs)]))
    record = otTables.FeatureRecord()
    record.FeatureTag, record.Feature = "ital", otTables.Feature()
    record.Feature.FeatureParams, record.Feature.LookupListIndex = None, [len(table.LookupList.Lookup) - 1]
    table.FeatureList.FeatureRecord.append(record)
    # The font has features only for the script of mathematics, and running text is not in that script.
    default = otTables.ScriptRecord()
    default.ScriptTag, default.Script = "DFLT", copy.deepcopy(table.ScriptList.ScriptRecord[0].Script)
    default.Script.DefaultLangSys.FeatureIndex = [len(table.FeatureList.FeatureRecord) - 1]
    table.ScriptList.ScriptRecord.insert(0, default)


def rename(font: TTFont) -> None:
    """The licence asks that a changed font go by another name."""
    font["CFF "].cff.fontNames = [NAME.replace(" ", "")]
    for record in font["name"].names:
        if record.nameID in (1, 3, 4, 6, 16):
            record.string = NAME.replace(" ", "") if record.nameID == 6 else NAME


def main() -> None:
    font = TTFont(sys.argv[1])
    for step in (cut, add_scripts, add_italics, rename):
        step(font)
    font.flavor = "woff2"
    font.save(ROOT / "www/fonts/cayley-math.woff2")


main()
