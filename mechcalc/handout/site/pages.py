"""Each page is one file that holds its own styles, script, font and pictures."""

import ast
import base64
import hashlib
from collections import Counter
from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any

import jinja2
from markupsafe import Markup
from nbconvert.filters.ansi import strip_ansi
from pygments import highlight  # type: ignore[import-untyped]
from pygments.formatters import HtmlFormatter  # type: ignore[import-untyped]
from pygments.lexers.python import PythonLexer  # type: ignore[import-untyped]

from mechcalc.core.markup import STYLE
from mechcalc.core.preferences import current_language
from mechcalc.handout.site.outputs import MIME, Data
from mechcalc.handout.site.prose import Prose
from mechcalc.handout.site.words import LANGUAGE_NAMES, WORDS
from mechcalc.views.quiz.controls import SliderRange

ASSETS = Path(__file__).with_name("assets")
SCRIPTS = ("typed.js", "memory.js", "cards.js", "page.js")
NOTEBOOK_ONLY = "notebook-only"  # a cell's tag
QUESTION_KINDS = ("prediction", "exercise")
_TEMPLATES = jinja2.Environment(
    loader=jinja2.FileSystemLoader(ASSETS),
    autoescape=True,
    undefined=jinja2.StrictUndefined,
    trim_blocks=True,
)


@dataclass(frozen=True)
class Entry:
    """A page in the course map."""

    name: str
    title: str
    summary: str = ""  # Markdown
    questions: tuple[Data, ...] = ()


def page(template: str, name: str, title: object, prose: Prose, **values: Any) -> str:
    script = "".join((ASSETS / each).read_text(encoding="utf-8") for each in SCRIPTS)
    common = {"prose": prose, "words": WORDS, "language": current_language(), "languages": LANGUAGE_NAMES}
    common["stop_text"] = SliderRange.text
    body = Markup(_TEMPLATES.get_template(f"{template}.html").render(title=title, **common, **values))
    prose.html(STYLE)  # only so that it is among the styles gathered
    return _TEMPLATES.get_template("page.html").render(
        **common,
        name=name,
        title=title,
        body=body,
        style=Markup("".join(prose.styles) + (ASSETS / "site.css").read_text(encoding="utf-8")),
        font=_font() if "<math" in body or "\\u003cmath" in body else "",
        script=Markup(script),
        script_hash=base64.b64encode(hashlib.sha256(script.encode()).digest()).decode(),
        script_words={key: str(words) for key, words in WORDS.items()},
    )


def blocks(name: str, notebook: Any) -> Iterator[Data]:
    """What a reader sees of a notebook that has run, in order.

    Code that prints is working, and is shown. Other code is folded, and a question's is left out.
    """
    teaches_print = any("`print`" in cell.source for cell in notebook.cells)
    for cell in notebook.cells:
        if NOTEBOOK_ONLY in cell.metadata.get("tags", ()):
            continue
        if cell.cell_type == "markdown":
            yield {"kind": "text", "text": cell.source, "attachments": cell.get("attachments")}
        elif cell.cell_type == "code":
            source = cell.source if teaches_print else _without_plain_prints(cell.source)
            yield from _code_cell(f"{name}/{cell.metadata.key}", cell, source)


def questions(shown: list[Data]) -> tuple[Data, ...]:
    """Enough for the course map to count what is done."""
    asked = (each for each in shown if each["kind"] in QUESTION_KINDS)
    return tuple({name: each[name] for name in ("kind", "key", "answer")} for each in asked)


def _code_cell(key: str, cell: Any, source: str) -> Iterator[Data]:
    outputs = [shown for each in cell.outputs if (shown := _output(each))]
    is_hidden = cell.metadata.get("jupyter", {}).get("source_hidden")
    is_question = any(each["kind"] in QUESTION_KINDS for each in outputs)
    has_code = any(line.strip() and not line.lstrip().startswith("#") for line in source.splitlines())
    if has_code and not is_hidden and not is_question:
        text = Markup(highlight(source, PythonLexer(), HtmlFormatter(nowrap=True)))
        is_open = any(each.get("name") == "stdout" for each in cell.outputs)
        yield {"kind": "code", "lines": text.splitlines(), "open": is_open}
    counts: Counter[str] = Counter()
    for each in outputs:
        yield each | {"key": f"{key}/{each['kind']}/{counts[each['kind']]}"}
        counts[each["kind"]] += 1


def _without_plain_prints(source: str) -> str:
    r"""A `print` that works nothing out only repeats the line under it.

    >>> _without_plain_prints('T = 3\nprint(f"T = {mc.local(T)}")\nprint(2 * T)')
    'T = 3\nprint(2 * T)'
    """
    lines = source.split("\n")
    with suppress(SyntaxError):  # IPython's own commands
        for statement in reversed(ast.parse(source).body):
            work = [node for node in ast.walk(statement) if isinstance(node, ast.Call | ast.BinOp)]
            work = [node for node in work if not ast.unparse(node).startswith("mc.local(")]  # a decimal comma
            if len(work) == 1 and ast.unparse(statement).startswith("print(") and not statement.col_offset:
                del lines[statement.lineno - 1 : statement.end_lineno]
    return "\n".join(lines).strip()


def _output(output: Mapping[str, Any]) -> Data | None:
    if "data" in output:
        return dict(output["data"].get(MIME) or {"kind": "output", "data": output["data"]})
    if output.get("name") == "stderr":  # warnings name the folders of the computer that built the page
        return None
    text = output["text"] if "text" in output else f"{output['ename']}: {output['evalue']}"
    return {"kind": "output", "data": {"text/plain": strip_ansi(text)}}  # type: ignore[no-untyped-call]


@cache
def _font() -> str:
    return base64.b64encode((ASSETS / "maths.woff").read_bytes()).decode()
