"""Names of steels, bearings, sections and threads, as a shop writes them."""

import re
import unicodedata
from collections.abc import Iterable
from typing import NamedTuple

from mechcalc.core.characters import visible
from mechcalc.core.errors import InputError
from mechcalc.core.i18n import Words, _
from mechcalc.core.kinds import LENGTH
from mechcalc.core.typed import MAX_CHARACTERS, Plain, read, refusal

# Each pair rewrites a name that has already lost its spaces and punctuation.
_STEEL_WORDS = (
    (r"(baja)?(stainless(steel)?|tahankarat)(ss|sus|aisi)?", "sus"),
    (r"^(besi(cor|tuang)?(kelabu)?|(gr[ae]y)?castiron|baja(karbon|paduan)?|(carbon|mild|alloy)?steel)", ""),
    (r"^(jis(g\d{4})?|din(17100)?|astm)|(carbon)?steel$", ""),
    (r"^(sae|aisi)*(?=\d{4})", "aisi"),
    (r"cold(drawn|rolled)$", "cd"),
    (r"hotrolled$", "hr"),
)
_STEEL_GRADE = re.compile(r"s\d\dc|st\d\d|aisi\d{3}|(ss|sus|scm|sncm|snc|scr|sf|sk|vc[ln])\d|s\d{3}")
_BEARING_WORDS = re.compile(
    r"ball|bearing|bantalan|laher|nomor|unit|no(?=[\d\W])|skf|nsk|ntn|koyo|fag|fyh|asb|nachi"
)
# Shields, seals and clearance change neither the sizes nor the ratings.
_BEARING_SUFFIX = r"(?:2?zz?r?|2?rs[hlr1]?|dd?u|vv?|ll?[ubh]|2?nse9?|c[2-5mn]|[\W_])*"
_SHAPES = {
    "angle": r"(?:profil|besi|baja|equal|siku|angle|bar|iron|l|∟|\s)+",
    "hollow": r"(?:profil|besi|baja|pipa kotak|kotak|holl?ow?|[sr]hs|square tube|square|box|section|□|\s)+",
}
_SHAPE_WORDS = {"angle": r"siku|angle|\bl\b|∟", "hollow": r"kotak|holl?o|[sr]hs|square|box|□"}


class Profile(NamedTuple):
    """An angle or a hollow section, in metres."""

    shape: str
    height: float
    width: float
    wall: float


def steel_key(name: str) -> str:
    """The same for every spelling of one grade.

    >>> steel_key("Baja ST. 37"), steel_key("stainless steel 304"), steel_key("SAE 1045")
    ('st37', 'sus304', 'aisi1045')
    """
    key = re.sub(r"[\W_]", "", _tidy(name))
    for pattern, replacement in _STEEL_WORDS:
        key = re.sub(pattern, replacement, key)
    return key


def is_steel(name: str) -> bool:
    """Whether the name is that of a steel, all of which are about equally stiff and heavy."""
    return bool(_STEEL_GRADE.match(steel_key(name)) or re.search(r"\b(baja|steel)\b", _tidy(name)))


def bearing_number(name: object) -> str:
    """The designation that sets a bearing's sizes, or the name of a family of units.

    >>> [bearing_number(name) for name in ("6205 ZZ", "ucp 205-16", "pillow block")]
    ['6205', 'UCP205-16', 'UCP']
    """
    text = _BEARING_WORDS.sub("", _tidy(name)).strip(" .")
    text = re.sub(r"^(?:pillow ?block|duduk)\W*(?:uc)?p?|^p(?=\W*2)", "ucp", text)
    text = re.sub(r"^(?:flange|flens)\W*(?:uc)?f?|^f(?=\W*2)", "ucf", text)
    if unit := re.fullmatch(r"uc\W*([pf])\W*(?:(\d{3})(?:\W+0?(\d\d?))?)?", text):
        return f"UC{unit[1].upper()}{unit[2] or ''}" + (f"-{unit[3]}" if unit[3] else "")
    ball = re.fullmatch(rf"(6\d{{3}}){_BEARING_SUFFIX}", text)
    return ball[1] if ball else str(name)


def shape_named(words: str) -> str | None:
    """The shape, where the words mean an angle or a hollow section and nothing else."""
    words = _tidy(words).strip(" .-:")
    fitting = (shape for shape, allowed in _SHAPES.items() if re.fullmatch(allowed, words))
    return next((shape for shape in fitting if re.search(_SHAPE_WORDS[shape], words)), None)


def profile(size: object, name: Words, shape: str | None = None) -> Profile:
    """Read "siku 40x40x4 mm" or "hollow 40x20x1,6". Bare sizes are of the given `shape`."""
    words, figures = re.split(r"(?=\d)|$", _tidy(size), maxsplit=1)
    found = shape_named(words) if words.strip() else shape
    if found is None or shape not in (None, found):
        examples = {"angle": '"siku 40x40x4"', "hollow": '"hollow 40x40x2"'}
        example = examples[shape] if shape else ", ".join(examples.values())
        raise refusal(
            name, size, _("Only a section such as {example} can be used here.").format(example=example)
        )
    if re.fullmatch(r"(\d+)\.\1\.\d", figures):  # L 40.40.4
        figures = figures.replace(".", "x")
    cells = [re.fullmatch(r"\s*([\d.,]+)\s*(mm|cm|)\s*", cell) for cell in re.split(r"x|tebal", figures)]
    sizes = [(cell[1], cell[2]) for cell in cells if cell]
    if len(sizes) != 3 or len(cells) != 3:
        raise refusal(name, size, _("Give both sides and the wall in mm, as in 40x40x2."))
    units = [sizes[0][1] or sizes[1][1] or sizes[2][1], sizes[1][1] or sizes[2][1], sizes[2][1]]
    height, width, wall = (
        read(Plain(f"{number} {unit or 'mm'}"), LENGTH, name, "positive").si
        for (number, _own), unit in zip(sizes, units, strict=True)
    )
    if 4 * wall > min(height, width):
        raise refusal(name, size, _("The wall is too thick for these sides. Give all three in mm."))
    return Profile(found, height, width, wall)


def thread(size: object) -> tuple[str, list[float]]:
    """A metric thread's name, and the figures in mm that follow it: a pitch, a length, or both.

    >>> thread("baut M12 x 1,5")
    ('M12', [1.5])
    """
    text = re.sub(r"baut|bolt|mm|\s", "", _tidy(size)).replace(",", ".")
    match = re.fullmatch(r"m[-_]?(\d+)((?:xp?\d+(?:\.\d+)?){0,2})", text)
    if not match:
        return str(size), []
    return f"M{match[1]}", [float(figure) for figure in re.findall(r"[\d.]+", match[2])]


def as_picked(typed: object, name: str) -> object:
    """What to hand to `Sheet.pick`: a name that is already a line of the sheet stays that line."""
    return typed if str(typed) == name else name


def not_listed(name: Words, value: object, listed: Iterable[str], remedy: Words = "") -> InputError:
    """A near spelling is another part with other figures, so none is suggested."""
    reason = _("This is not in the table. {remedy} The table has: {names}.")
    return refusal(name, value, " ".join(str(reason.format(remedy=remedy, names=", ".join(listed))).split()))


def _tidy(name: object) -> str:
    text = unicodedata.normalize("NFKC", str(name)[:MAX_CHARACTERS]).lower()
    return " ".join(re.sub("[×*]", "x", visible(text)).split())
