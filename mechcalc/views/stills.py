"""A widget's likeness in plain HTML. A saved notebook shows it until its kernel runs again."""

import html
from collections.abc import Iterable
from functools import lru_cache
from typing import Any

import ipywidgets as widgets
from IPython.display import JSON

from mechcalc.core.markup import block, escape
from mechcalc.views.theme import data_url

# The classes are those of the live widgets, whose style sheets then serve both.
_STYLE = """<style>
.mc-still.mc-still{padding:0}
.mc-still .jupyter-widgets{margin:2px}
.mc-still .jupyter-button{display:inline-block;cursor:pointer}
.mc-still .mc-field{min-width:5em;min-height:1.5em;padding:2px 8px;border:1px solid #8888;align-self:center}
.mc-still .mc-rail{flex:1 1 6em;align-self:center;height:4px;margin:8px;background:#8886}
.mc-still .mc-rail>div{height:4px;background:#3d8fd1}
</style>"""
_LAYOUT = ("display", "flex", "flex_flow", "width", "max_width", "margin")


class WithStill:
    """Put it before the widget's class."""

    def _repr_mimebundle_(self, **options: Any) -> dict[str, Any]:
        return {**super()._repr_mimebundle_(**options), "text/html": still(self)}  # type: ignore[misc]


def still(widget: widgets.Widget) -> str:
    return block("mc-still", _STYLE + _likeness(widget))


def latest(model_ids: Iterable[str]) -> JSON:
    """For the JupyterLab extension, which saves them in the notebook."""
    live = widgets.widgets.widget._instances
    return JSON({each: still(live[each]) for each in model_ids if each in live})  # type: ignore[no-untyped-call]


@lru_cache(maxsize=1024)
def markdown(text: str) -> str:
    """As HTML, with the mathematics left for MathJax. Any HTML in the text is shown as text."""
    import mistune

    return str(mistune.create_markdown(plugins=["math", "table"])(text))


def _likeness(widget: Any) -> str:
    match widget:
        case widgets.Box():
            flow = {widgets.HBox: "widget-hbox", widgets.VBox: "widget-vbox"}
            style = " ".join(name for kind, name in flow.items() if isinstance(widget, kind))
            return _element(widget, f"widget-box {style}", "".join(map(_likeness, widget.children)))
        case widgets.HTML() | widgets.HTMLMath():
            return _element(widget, "widget-html", block("widget-html-content", widget.value))
        case widgets.Output():
            shown = (each.get("data", {}) for each in widget.outputs)
            content = "".join(d.get("text/html") or markdown(d.get("text/markdown", "")) for d in shown)
            return _element(widget, "", block("jp-RenderedHTMLCommon", content))
        case widgets.Image() if widget.value:
            source = data_url(widget.value, widget.format)
            return f'<img class="{_classes(widget, "")}" src="{html.escape(source)}" alt="">'
        case widgets.Button() | widgets.ToggleButton():
            return _element(widget, "jupyter-button", escape(widget.description))
        case widgets.Label():
            return _element(widget, "widget-label", escape(widget.value))
        case widgets.Text() | widgets.Textarea():
            return _element(widget, "mc-field", escape(widget.value))
        case widgets.Dropdown() | widgets.ToggleButtons():
            words = filter(None, (widget.description, widget.label))
            return _element(widget, "mc-field", escape(": ".join(words)))
        case widgets.IntSlider() | widgets.FloatSlider():
            share = (widget.value - widget.min) / (widget.max - widget.min or 1)
            rail = block("mc-rail", f'<div style="width:{share:.0%}"></div>')
            return _element(widget, "widget-box widget-hbox widget-slider", escape(widget.description) + rail)
    return ""


def _element(widget: Any, style: str, content: str) -> str:
    layout = {name.replace("_", "-"): getattr(widget.layout, name) for name in _LAYOUT}
    inline = ";".join(f"{name}:{value}" for name, value in layout.items() if value)
    return f'<div class="{_classes(widget, style)}" style="{html.escape(inline)}">{content}</div>'


def _classes(widget: Any, style: str) -> str:
    return html.escape(" ".join(("jupyter-widgets", style, *widget._dom_classes)))
