"""A whole design file, read and checked. Stage N drives shaft N, from the motor or from an earlier shaft."""

import copy
import difflib
import itertools
import re
from collections.abc import Iterable, Mapping
from functools import cached_property
from typing import Any

from mechcalc.core.errors import InputError
from mechcalc.core.files.toml_text import TomlText
from mechcalc.core.i18n import Words, _
from mechcalc.core.typed import suggestion
from mechcalc.drives.file import schema
from mechcalc.drives.file.fields import FORMAT, FORMATS, Fields
from mechcalc.drives.file.table import Origin, Table
from mechcalc.drives.model import MOTOR
from mechcalc.drives.shaft.fields import OUTPUTS, SHAFT, WAYS_OUT
from mechcalc.drives.stages import STAGE_TYPES
from mechcalc.drives.stages.stage import StageType

_NUMBERED = re.compile(r"(stage|shaft)([1-9]\d{0,3})")
_HOMES = {"load": schema.LOAD, "motor": schema.MOTOR, "factors": schema.FACTORS, "shaft1": SHAFT}


class Machine:
    def __init__(self, file: TomlText, data: dict[str, Any], read: Iterable[Table] = ()) -> None:
        """`read` are tables that were checked before, and have not changed."""
        self.file, self.data, self._read = file, data, {table.name: table for table in read}
        self.format = FORMATS.get(str(data.get("format")).strip(), 0)
        self.origin = Origin(file, self.format, _nearest)
        self.top = Table(self.origin, (), {"title": data["title"]} if "title" in data else {}, schema.TOP)
        self._check_format()
        numbers = range(1, self._count_stages() + 1)
        names = [name for name in schema.LOADS if name in data] or ["load"]
        self.loads = [self._table(name, data.get(name, {}), schema.LOAD) for name in names]
        self.motor = self._table("motor", self._needed("motor"), schema.MOTOR)
        self.factors = self._table("factors", data.get("factors", {}), schema.FACTORS)
        self.stages = {number: self._stage(f"stage{number}") for number in numbers}
        self.sources = {number: self._source(number) for number in numbers}
        self.carriers = {load.name: self._carrier(load) for load in self.loads}
        self.shafts = {number: self._shaft(number) for number in numbers}
        self.optional = {
            name: self._table(name, data[name], fields)
            for name, fields in schema.OPTIONAL.items()
            if name in data
        }

    @cached_property
    def places(self) -> dict[str, tuple[Table, str]]:
        """Every key that this machine may have, by its name on the sheet: `fc`, `shaft1_diameter`."""
        numbered = (*self.stages.values(), *self.shafts.values())
        tables = (self.top, self.factors, *self.loads, self.motor, *numbered, *self.optional.values())
        return {
            schema.line_key((*table.place, key)): (table, key) for table in tables for key in table.fields
        }

    def type_of(self, stage: int) -> StageType:
        return STAGE_TYPES[self.stages[stage]["type"]]

    def stages_from(self, shaft: int) -> list[int]:
        return [number for number, source in self.sources.items() if source == shaft]

    def loads_on(self, shaft: int) -> list[Table]:
        return [load for load in self.loads if self.carriers[load.name] == shaft]

    def takers(self, shaft: int) -> list[Table]:
        """The loads and stages that a shaft drives, in the order of their places on it."""
        return [*self.loads_on(shaft), *(self.stages[number] for number in self.stages_from(shaft))]

    def loads_after(self, stage: int) -> list[Table]:
        return [load for load in self.loads if stage in self.path_to(load)]

    def path_to(self, load: Table) -> list[int]:
        """The stages that the power passes on its way from the motor."""
        path = [self.carriers[load.name]]
        while self.sources[path[0]] != MOTOR:
            path.insert(0, self.sources[path[0]])
        return path

    def owner_of(self, shaft: int) -> int | None:
        """A shaft that the file leaves out, before or after a bought unit, is that stage's own."""
        if f"shaft{shaft}" in self.data:
            return None
        beside = (*self.stages_from(shaft), shaft)
        return next((number for number in beside if self.type_of(number).own_shafts), None)

    def but(self, changes: Mapping[str, Any]) -> "Machine":
        """The same machine with other values. None takes a value out, which leaves a size open."""
        data = copy.deepcopy(self.data)
        self.apply(changes, data)
        changed = {self.places[name][0] for name in changes}
        return Machine(self.file, data, {table for table, _key in self.places.values()} - changed)

    def apply(self, changes: Mapping[str, Any], document: Any) -> None:
        places = self.places
        for name, value in changes.items():
            if name not in places:
                message = _("There is no input called {name}. {suggestion}")
                raise InputError(message.format(name=name, suggestion=suggestion(name, places)))
            table, key = places[name]
            if value is not None:
                (document.setdefault(table.name, {}) if table.place else document)[key] = value
            elif key in (holder := document.get(table.name, {}) if table.place else document):
                del holder[key]

    def _table(self, name: str, values: object, fields: Fields) -> Table:
        known = self._read.get(name)
        return known if known and known.fields is fields else Table(self.origin, (name,), values, fields)

    def _check_format(self) -> None:
        if "format" not in self.data:
            reason = _("A design file starts with this line, above every heading: format = {format}")
            raise self.top.refuse(reason.format(format=FORMAT), *self._misspelt_format(), named=False)
        if not self.format:
            reason = _("This mechcalc reads up to format = {format}. For a later one, update mechcalc.")
            raise self.top.refuse(reason.format(format=FORMAT), "format", named=False)

    def _misspelt_format(self) -> list[str]:
        return [key for key in self.data if key.lower().startswith("form")][:1]

    def _count_stages(self) -> int:
        count, single = 1, ("format", *schema.TOP, "load", "motor", "factors", "hand", *schema.OPTIONAL)
        for name in self.data:
            if numbered := _NUMBERED.fullmatch(name):
                count = max(count, int(numbered[2]))
                if count > schema.MOST_STAGES:
                    reason = _("A design may have at most {limit} stages.").format(limit=schema.MOST_STAGES)
                    raise self.top.refuse(reason, name)
            elif name not in (*single, *schema.LOADS):
                number = "".join(filter(str.isdigit, name)).lstrip("0") or "1"
                raise self.top.unknown(name, (*single, f"stage{number}", f"shaft{number}"))
        return count

    def _needed(self, name: str) -> Any:
        if name not in self.data:
            reason = _(
                "[{name}] is missing. The power runs from [motor] through [stage1] to [shaft1], then "
                'through [stage2] to [shaft2], and so on. A direct drive is a stage with type = "coupling".'
            )
            raise self.top.refuse(reason.format(name=name))
        return self.data[name]

    def _stage(self, name: str) -> Table:
        values = self._needed(name)
        any_type = {key: field for fields in schema.STAGES.values() for key, field in fields.items()}
        has_type = isinstance(values, Mapping) and "type" in values
        kind = self._table(name, {"type": values["type"]} if has_type else values, any_type)["type"]
        return self._table(name, values, schema.STAGES[kind])

    def _source(self, number: int) -> int:
        table = self.stages[number]
        source = schema.SHAFT_NUMBERS[table["from"]] if "from" in table else number - 1
        if source >= number:
            reason = _("A stage is driven from the motor, or from a shaft with a lower number than its own.")
            raise table.refuse(reason, "from")
        return source

    def _carrier(self, load: Table) -> int:
        if "on" not in load:
            if len(self.loads) > 1:
                raise load.refuse(_('With several loads, each names its shaft, as in: on = "shaft1"'))
            return len(self.stages)
        number = schema.SHAFT_NUMBERS[load["on"]]
        if number not in self.stages:
            raise load.refuse(_("The file has no stage that drives {shaft}.").format(shaft=load["on"]), "on")
        return number

    def _shaft(self, number: int) -> Table:
        name = f"shaft{number}"
        table = self._table(name, {} if self.owner_of(number) else self._needed(name), SHAFT)
        count = len(self.takers(number))
        if not count:
            reason = _('It drives nothing. Give it a load of its own: [load2] with on = "{shaft}".')
            raise table.refuse(reason.format(shaft=name))
        if count > len(OUTPUTS):
            raise table.refuse(_("A shaft may drive at most {limit} parts.").format(limit=len(OUTPUTS)))
        for key in itertools.chain(*WAYS_OUT[count:]):
            if key in table:
                reason = _('No part is left for this place. A branch is a stage with from = "{shaft}".')
                raise table.refuse(reason.format(shaft=name), key)
        return table


def _nearest(word: str, allowed: Iterable[str]) -> Words:
    allowed = list(allowed)
    meant = schema.OTHER_WORDS.get(word.lower(), re.sub("(?i)poros", "shaft", word))
    home = next((table for table, fields in _HOMES.items() if word in fields), None)
    if home and not difflib.get_close_matches(word, allowed, cutoff=0.8):
        return _("It belongs under a heading such as [{table}].").format(table=home)
    return suggestion(meant if meant in allowed else word, allowed)
