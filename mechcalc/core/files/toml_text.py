"""The one TOML reader: it opens a file, explains broken TOML, and finds the line of a key."""

import re
import tomllib
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from mechcalc.core.characters import visible
from mechcalc.core.errors import InputError
from mechcalc.core.files.spreadsheet import decode
from mechcalc.core.i18n import Words, _

MOST_KILOBYTES = 100
Place = tuple[str | int, ...]

_CURLY_QUOTES = str.maketrans(dict.fromkeys("“”„‟«»‘’", '"'))
_FENCE = re.compile(r"^```\w* *$", re.M)  # copied with an example from a web page
_COMMENT = re.compile(r'\s+#[^"]*$')
_UNQUOTED = re.compile(r"""(=\s*)([^\s"'\[{#](?:[^"'#,}\]]|,(?=\d))*?)(?=\s*(?:$|#|,(?!\d)|[}\]]))""")
_UNQUOTED_ITEM = re.compile(r"""([\[,]\s*)(\d(?:[\d.]|,(?=\d))*\s*[A-Za-z]+)(?=\s*[,\]])""")
_BARE = re.compile(r"true|false|[+-]?(0|[1-9]\d*)(\.\d+)?")
_WITH_COMMA = re.compile(r"=\s*([+-]?[\d.]+(?:,\d[\d.]*)+)\s*(?:$|,(?!\d)|[}#])")
_COMMA_LIST = re.compile(r"\[([\d\s,-]{3,500})\]")
_MARK = "mechcalc-is-looking-here"


@dataclass(frozen=True)
class TomlText:
    name: str
    text: str

    @staticmethod
    def open(path: str | Path, most_kilobytes: int = MOST_KILOBYTES) -> "TomlText":
        """The file's text, in whichever encoding and line ending an editor saved it."""
        path = Path(path)
        try:
            with path.open("rb") as file:
                data = file.read(most_kilobytes * 1000 + 1)
        except OSError as error:
            raise _cannot_open(path, error) from None
        if len(data) > most_kilobytes * 1000:
            message = _("{path} is too large: such a file may have at most {limit} kB.")
            raise InputError(message.format(path=path, limit=most_kilobytes))
        text = decode(data)
        if "\0" in text or text.startswith(("{", "%PDF")):
            raise InputError(_("{path} is not a TOML file. Save it as plain text.").format(path=path))
        text = re.sub(r"\r+\n?", "\n", text)
        if not _is_toml(text):  # a file that reads as it stands may hold fences and odd spaces in its texts
            text = _FENCE.sub(r"# \g<0>", visible(text))
        return TomlText(path.name, text)

    def parse(self, *, bare_numbers: bool = False) -> dict[str, Any]:
        """With `bare_numbers`, the file has settings that refuse a number in quotes, so none is advised."""
        try:
            content = tomllib.loads(self.text)
        except (ValueError, RecursionError) as error:
            lines = self.text.rstrip().split("\n")
            found = re.search(r"at line (\d+)", str(error))
            number = min(int(found[1]), len(lines)) if found else len(lines)
            if "Unclosed array" in str(error) or not found:
                number = _where_a_list_opens(lines, number)
            raise self.refusal(number, _mend(lines[number - 1].strip(), str(error), bare_numbers)) from None
        self._refuse_decimal_commas(content)
        return content

    def _refuse_decimal_commas(self, content: dict[str, Any]) -> None:
        """TOML reads [1,5, 2,5] as four numbers."""
        for found in _COMMA_LIST.finditer(self.text):
            items = re.split(r",\s+", found[1].strip().rstrip(","))
            if len(items) < 2 or "," not in "".join(items) or any(item.count(",") > 1 for item in items):
                continue
            numbers = [int(number) for number in re.findall(r"-?\d+", found[1])]
            is_only_untidy = min(numbers) >= 10 and numbers == sorted(set(numbers))
            if not is_only_untidy and str(numbers) in str(content):
                message = _("A comma parts the items of a list. Write {decimals}, or else {whole}.")
                decimals = f"[{', '.join(item.replace(',', '.') for item in items)}]"
                line = self.text.count("\n", 0, found.start()) + 1
                raise self.refusal(line, message.format(decimals=decimals, whole=numbers))

    def refusal(self, line: int | None, reason: Words) -> InputError:
        if line is None:
            return InputError(f"{self.name}: {reason}")
        return InputError(_("{file}, line {line}: {reason}").format(file=self.name, line=line, reason=reason))

    def line_of(self, place: Place) -> int | None:
        """Where the value at `place` is written, in any of the ways that TOML allows."""
        import tomlkit

        if len(place) == 1:
            heading = re.search(
                rf"""^[ \t]*\[+[ \t"']*{re.escape(str(place[0]))}[ \t"']*[\].]""", self.text, re.M
            )
            if heading:
                return self.text.count("\n", 0, heading.start()) + 1
        try:
            document = tomlkit.parse(self.text)
            holder: Any = document
            for step in place[:-1]:
                holder = holder[step]
            value = holder[place[-1]]
            if isinstance(value, tomlkit.items.AoT | tomlkit.items.Table):
                return self.line_of((*place, next(iter(value)) if isinstance(value, dict) else 0))
            holder[place[-1]] = _MARK
        except (LookupError, TypeError, ValueError, StopIteration):
            return self.line_of(place[:-1]) if len(place) > 1 else None
        return tomlkit.dumps(document).partition(_MARK)[0].count("\n") + 1


def _cannot_open(path: Path, error: OSError) -> InputError:
    notepad_name = path.with_name(path.name + ".txt")
    if isinstance(error, FileNotFoundError) and notepad_name.is_file():
        message = _("There is no {path}, but there is {other}. Take .txt off its name.")
        return InputError(message.format(path=path, other=notepad_name.name))
    message = _("Cannot open {path}: {reason}.")
    return InputError(message.format(path=path.absolute(), reason=error.strerror))


def _where_a_list_opens(lines: list[str], number: int) -> int:
    """TOML notices a missing bracket only on a later line."""
    starts = (n for n in range(number, 0, -1) if re.match(r"\s*[\w-]+\s*=\s*\[", lines[n - 1]))
    start = next(starts, number)
    code = [line.partition("#")[0] for line in lines[start - 1 : number]]
    is_open = sum(line.count("[") - line.count("]") for line in code) > 0
    return start if is_open and not code[-1].lstrip().startswith("{") else number


def _mend(line: str, complaint: str, bare_numbers: bool) -> Words:
    line = _COMMENT.sub("", line[:1000])
    shown = line if len(line) <= 120 else line[:119] + "…"
    if "twice" in complaint or "overwrite" in complaint:
        if line.startswith("["):
            return _("{line} is there twice. Number the next stage or shaft 2, and so on.").format(line=shown)
        return _("{line} repeats a key. Keep one, or add the [heading] that is missing.").format(line=shown)
    if line == shown:
        straight = line.translate(_CURLY_QUOTES)
        if straight != line and _reads(straight):
            return _("These quotation marks are curly. Type straight ones: {line}").format(line=straight)
        quoted = _UNQUOTED_ITEM.sub(r'\1"\2"', _UNQUOTED.sub(_in_quotes, line))
        if quoted != line and _reads(quoted):
            if bare_numbers and (number := _WITH_COMMA.search(line)):
                message = _("Write {number} with no comma: a point for decimals, and no mark for thousands.")
                return message.format(number=number[1])
            message = _("A name, or a number with a unit or a comma, needs quotes. Write: {line}")
            return message.format(line=quoted)
        guesses = (
            re.sub(r"^([\w-]+)\s*:\s*", r"\1 = ", line),
            re.sub(r"^\w[\w ]*\w(?=\s*=)", lambda key: key[0].replace(" ", "_"), line),
            re.sub(r"^\[(\w+) (\d+)\]", r"[\1\2]", line),
            re.sub(r'(?<=\d)\s*""', ' in"', line),
            re.sub(r"\s*(#.*)?$", '"', line, count=1),
            re.sub(r"\s*(#.*)?$", "]", line, count=1),
            line.replace("\\", "\\\\"),
        )
        if guess := next((guess for guess in guesses if guess != line and _reads(guess)), None):
            return _("I cannot read {line}. Did you mean: {guess}").format(line=line, guess=guess)
    message = _(
        'I cannot read {line}. A line is a [heading], key = "value", or a comment after #. '
        "Close every quote and bracket, and put a comma between the items of a list."
    )
    return message.format(line=shown)


def _in_quotes(match: re.Match[str]) -> str:
    return match[0] if _BARE.fullmatch(match[2]) else f'{match[1]}"{match[2]}"'


def _reads(line: str) -> bool:
    return _is_toml(f"row = [{line}\n]" if line.startswith("{") else line)


def _is_toml(text: str) -> bool:
    try:
        tomllib.loads(text)
    except (ValueError, RecursionError):
        return False
    return True
