"""Changes to the text of a design file. Each leaves the rest, with its comments, as it was typed."""

import itertools
import re
import tomllib
from collections.abc import Mapping
from contextlib import suppress
from typing import Any

import tomlkit

from mechcalc.core.errors import InputError
from mechcalc.core.files.toml_text import Place, TomlText
from mechcalc.core.i18n import _, in_every_language

GUESS = _("a first guess: put in your own")
_HEADING = re.compile(r"""\s*\[+[\s"']*(\w+)[\s"']*(\.[^\]]*)?\]+\s*(#.*)?""")


def value_at(data: Any, place: Place) -> Any:
    """None where there is none. A single value stands for a list of one."""
    for step in place:
        if isinstance(step, int):
            items = as_list(data)
            data = items[step] if step < len(items) else None
        else:
            data = data.get(step) if isinstance(data, Mapping) else None
    return data


def as_list(value: Any) -> list[Any]:
    return value if isinstance(value, list) else [] if value is None else [value]


def with_value(text: str, place: Place, value: Any, remark: str = "") -> str:
    """None takes a value out. A list's item may be one past its end.

    >>> print(with_value('[load]\\nmass = "9 kg"  # weighed', ("load", "mass"), "11 kg"))
    [load]
    mass = "11 kg"  # weighed
    """
    if value is None and (commented := _commented_out(text, place)):
        return commented
    document = tomlkit.parse(text)
    if value is None and value_at(document, place) is None:
        return text
    holder = _holder(document, place)
    last = place[-1]
    if value is None:
        del holder[last]
        if isinstance(last, int) and not holder:
            del _holder(document, place[:-1])[place[-2]]
    elif isinstance(last, int) and last >= len(holder):
        is_inline = isinstance(value, dict) and not isinstance(holder, tomlkit.items.AoT)
        holder.append(tomlkit.inline_table() if is_inline else value)
    else:
        holder[last] = value
    item = value_at(document, place[:2])
    if isinstance(item, tomlkit.items.Item) and len(place) > 1:
        if remark and isinstance(holder, tomlkit.items.Table):
            item.comment(remark)
        elif is_guess(item.trivia.comment):
            item.trivia.comment = item.trivia.comment_ws = ""
    return tomlkit.dumps(document)


def remarks(text: str) -> dict[Place, str]:
    """The comment beside each value that has one."""
    return {
        (name, key): item.trivia.comment.lstrip("# ")
        for name, table in tomlkit.parse(text).items()
        if isinstance(table, Mapping)
        for key, item in table.items()
        if isinstance(item, tomlkit.items.Item) and item.trivia.comment
    }


def is_guess(remark: str) -> bool:
    return remark.lstrip("# ") in in_every_language(GUESS)


def with_table(text: str, name: str) -> str:
    return text if name in tomllib.loads(text) else f"{text.rstrip()}\n\n[{name}]\n"


def without_table(text: str, name: str) -> str:
    """Its own comments go with it, but not those that stand right above the next heading."""
    kept: list[str] = []
    above: list[str] = []
    inside = False
    for line in text.split("\n"):
        if heading := _HEADING.fullmatch(line):
            kept += above if heading[1] != name else []
            inside, above = heading[1] == name, []
        if inside:
            above = [*above, line] if line.lstrip().startswith("#") else []
        else:
            kept.append(line)
    meant = {key: value for key, value in tomllib.loads(text).items() if key != name}
    shorter = "\n".join(kept).rstrip() + "\n"
    return shorter if _reads_as(shorter, meant) else with_value(text, (name,), None)


def renamed(text: str, old: str, new: str, table: str | None = None) -> str:
    """Give another name to a table, or to a key of `table`."""
    meant = tomllib.loads(text)
    holder = meant if table is None else meant[table]
    if old not in holder:
        return text
    holder[new] = holder.pop(old)
    changed = re.sub(rf"""(?m)^([ \t\["']*){re.escape(old)}(?=[ \t"']*[\].=])""", rf"\g<1>{new}", text)
    if not _reads_as(changed, meant):
        raise InputError(_("Rename {old} to {new} in the file by hand.").format(old=old, new=new))
    return changed


def _holder(document: Any, place: Place) -> Any:
    """The table or list that holds `place`, made if it is not there."""
    holder = document
    for step, inner in itertools.pairwise(place):
        present = value_at(holder, (step,))
        if isinstance(inner, int) and not isinstance(present, list):
            holder[step] = as_list(present)
        elif isinstance(inner, str) and not isinstance(present, Mapping):
            holder[step] = tomlkit.table() if holder is document else tomlkit.inline_table()
        holder = holder[step]
    return holder


def _commented_out(text: str, place: Place) -> str | None:
    """A size that is opened stays as a comment, unless there is one already and it has no remark."""
    meant = tomllib.loads(text)
    holder, key = value_at(meant, place[:-1]), place[-1]
    if not (isinstance(holder, dict) and key in holder and (line := TomlText("", text).line_of(place))):
        return None
    del holder[key]
    lines = text.split("\n")
    remark = lines[line - 1].partition("#")[2]
    if is_guess(remark) or (not remark and re.search(rf"(?m)^# {re.escape(str(key))} *=", text)):
        return None
    lines[line - 1] = "# " + lines[line - 1]
    return "\n".join(lines) if _reads_as("\n".join(lines), meant) else None


def _reads_as(text: str, meant: dict[str, Any]) -> bool:
    with suppress(ValueError):
        return tomllib.loads(text) == meant
    return False
