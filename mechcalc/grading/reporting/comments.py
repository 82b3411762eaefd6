"""A lecturer's comment as HTML: Markdown and mathematics are rendered, tags are not."""

import re
from functools import cache
from html import escape
from typing import Any

import mistune

from mechcalc.core.markup import maths

# As in pandoc, so that "$5 or $6" is not mathematics.
_MATHS = r"\$\$(?P<displayed>[^$]+)\$\$|\$(?P<inline>[^$\s](?:[^$\n]*[^$\s])?)\$(?!\d)"
_PRODUCT = re.compile(rf"{_MATHS}|`[^`]*`|(?<=[\w)])(?P<stars>\*\*?)(?=[\w(])")


def comment_html(comment: str) -> str:
    """The stars of a product are not emphasis.

    >>> comment_html("**Bagus**, but 974000*P/n and d = 2*r")
    '<p><strong>Bagus</strong>, but 974000*P/n and d = 2*r</p>'
    """
    text = _PRODUCT.sub(lambda match: r"\*" * len(match["stars"] or "") or match[0], comment)
    return str(_markdown()(text)).strip()


@cache
def _markdown() -> mistune.Markdown:
    markdown = mistune.create_markdown(escape=True, hard_wrap=True, plugins=["table"])
    markdown.inline.register("maths", _MATHS, _add_maths, before="escape")
    assert markdown.renderer is not None
    markdown.renderer.register("maths", lambda _renderer, html: html)
    return markdown


def _add_maths(_parser: Any, match: re.Match[str], state: Any) -> int:
    try:
        html = maths((match["displayed"] or match["inline"]).replace("<", r"\lt "), mathml=True)
    except Exception:  # the converter has no one type for LaTeX that it cannot read
        html = escape(match[0])
    state.append_token({"type": "maths", "raw": html})
    return match.end()
