"""Telling a student's typing mistake from code that a newer Python than this one would run."""

import re

from mechcalc.grading.notebooks.cells import parsed

_NEWER_NAMES = re.compile(
    r"module '(math|itertools|statistics|random|copy)' has no attribute "
    r"'(sumprod|fma|batched|kde|kde_random|binomialvariate|replace)'"
)
_STRING_OR_COMMENT = re.compile(r"""#.*|(?:\b(?P<prefix>[rbfutRBFUT]{1,2}))?(?P<quote>\"""|'''|"|')""")
_OLDER_FORMS = (
    (r"(?m)^(\s*(?:async )?(?:def|class) +\w+) *\[.*?\](?= *[(:])", r"\1"),  # type parameters, 3.12
    (r"(?m)^(\s*)type +(\w+) *(\[.*?\])? *=", r"\1\2 ="),  # type aliases, 3.12
    (r"(?m)^(\s*except\*?) +([\w.]+(?: *, *[\w.]+)+) *:", r"\1 (\2):"),  # 3.14
)


def is_newer_name(message: str) -> bool:
    """Whether an AttributeError is about something that the standard library has gained since 3.11."""
    return bool(_NEWER_NAMES.match(message))


def is_newer_syntax(source: str) -> bool:
    """Whether code that does not parse here does so once the syntax of 3.12 to 3.14 is taken out."""
    try:
        older, _end = _code(source, 0, "")
    except (ValueError, RecursionError):
        return False
    for pattern, form in _OLDER_FORMS:
        older = re.sub(pattern, form, older)
    return parsed(source) is None and parsed(older) is not None


def _code(source: str, at: int, until: str) -> tuple[str, int]:
    """The code up to one of `until` outside brackets, with every string emptied, and where it ends."""
    parts, depth = [], 0
    while at < len(source):
        if match := _STRING_OR_COMMENT.match(source, at):
            at = match.end()
            if match["quote"]:
                has_fields = bool({"f", "t"} & set((match["prefix"] or "").lower()))
                at = _after_text(source, at, match["quote"], has_fields)
                parts.append('"" ')
            continue
        if not depth and source[at] in until and not source.startswith("!=", at):
            break
        depth += (source[at] in "([{") - (source[at] in ")]}")
        parts.append(source[at])
        at += 1
    return "".join(parts), at


def _after_text(source: str, at: int, end: str, has_fields: bool) -> int:
    """Where a string, or a field's format, is over. Raises `ValueError` if no Python could read it."""
    while not source.startswith(end, at):
        if at >= len(source) or (source[at] == "\n" and len(end) == 1):
            raise ValueError
        pair = source[at : at + 2]
        if (pair[0] == "\\" and pair[1:] not in "{}") or (pair in ("{{", "}}") and end != "}"):
            at += 2
        elif has_fields and pair[0] == "{":
            field, at = _code(source, at + 1, "!:}")
            if not field.strip() or parsed(f"({field.rstrip().removesuffix('=')})") is None:
                raise ValueError
            at = _after_text(source, at, "}", True)
        elif has_fields and pair[0] == "}":
            raise ValueError
        else:
            at += 1
    return at + len(end)
