"""Pieces of HTML that every sheet, table and hint shares."""

import html
import re
from collections.abc import Iterable
from functools import lru_cache

# JupyterLab's colours where they exist, so that both themes read well.
STYLE = """<style>
.mc{font-size:15px;line-height:1.45;max-width:64em}
.mc .mc-title{font-size:1.25em;font-weight:700;margin:.2em 0 .4em}
.mc .mc-heading{font-size:1.1em;font-weight:700;margin:1.1em 0 .3em;border-bottom:2px solid #8886}
.mc.mc table{border-collapse:collapse;margin:.3em 0 .7em;font-size:1em;table-layout:auto}
.mc.mc tr,.mc.mc tbody tr:nth-child(n){background:none}
.mc.mc td,.mc.mc th{text-align:left;padding:.2em .9em .2em 0;border-bottom:1px solid #8883;max-width:none}
.mc .mc-step{display:flex;flex-wrap:wrap;gap:0 1em;align-items:center;padding:.4em 0;
border-bottom:1px solid #8883}
.mc .mc-name{flex:0 0 14em}
.mc .mc-work{flex:1 1 22em;min-width:0;overflow-x:auto;overflow-y:hidden}
.mc .mc-work>span{display:inline-block;margin:.25em .15em}
.mc .mc-work>.mc-long{font-size:.78em}
.mc .mc-tall{display:inline-block;margin:.4em 0}
.mc .mc-unbroken{white-space:nowrap}
.mc .mc-small{font-size:.85em;opacity:.75}
.mc .mc-reason{font-weight:400;max-width:26em}
.mc .mc-box{margin:.4em 0;padding:.35em .7em;border-left:4px solid #888;background:#8881}
.mc .mc-advice{border-color:#e69f00;background:#e69f0022}
.mc .mc-pass{border-color:#009e73;background:#009e7322}
.mc .mc-fail{border-color:#d55e00;background:#d55e0026;font-weight:700}
</style>"""


def escape(words: object) -> str:
    """Text that stays text. MathJax cannot pair delimiters that sit in separate elements."""
    return re.sub(r"[$\\]", r"<span>\g<0></span>", html.escape(str(words)))


def subscripted(words: object) -> str:
    """Escaped text in which a symbol such as τ_a has its subscript lowered."""
    return re.sub(r"\b([^\W_]{1,2})_([^\W_]{1,4}(?:,[a-z]+)?)\b", r"\1<sub>\2</sub>", escape(words))


@lru_cache(maxsize=1024)  # a class's feedback pages share their formulas
def maths(latex: str, *, mathml: bool = False) -> str:
    """Inline mathematics: for the notebook's MathJax, or as MathML for a page that stands alone."""
    if not mathml:
        return rf"\(\displaystyle {html.escape(latex, quote=False)}\)"
    from latex2mathml.converter import convert

    return convert(latex).replace("<math ", '<math displaystyle="true" ', 1)


def table(rows: Iterable[str], header: Iterable[object] = ()) -> str:
    """A table of rows that `row` has made."""
    titles = "".join(f"<th>{escape(title)}</th>" for title in header)
    head = f"<thead><tr>{titles}</tr></thead>" if titles else ""
    return f"<table>{head}<tbody>{''.join(rows)}</tbody></table>"


def row(*cells: str, style: str = "") -> str:
    """A row of cells that are already HTML."""
    opening = f'<td class="{style}">' if style else "<td>"
    return "<tr>" + "".join(f"{opening}{cell}</td>" for cell in cells) + "</tr>"


def block(style: str, content: str) -> str:
    return f'<div class="{style}">{content}</div>'


def text_table(rows: Iterable[Iterable[object]]) -> list[str]:
    """Lines of plain text with the columns aligned."""
    cells = [[str(cell) for cell in each] for each in rows]
    widths = [max(map(len, column)) for column in zip(*cells, strict=True)]
    return ["  " + "  ".join(map(str.ljust, each, widths)).rstrip() for each in cells]
