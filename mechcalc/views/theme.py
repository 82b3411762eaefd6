"""Pictures are drawn once, on white. In a dark notebook the browser turns their lightness over."""

import base64
import html

# White becomes JupyterLab's own dark ground, and each colour keeps its hue. Paper stays white.
THEME_STYLE = """@media screen {
body[data-jp-theme-light="false"] .mc-themed, body.theme-dark .mc-themed {
filter: invert(.933) hue-rotate(180deg) brightness(1.1) } }"""


def data_url(data: bytes, image_format: str) -> str:
    return f"data:image/{image_format};base64,{base64.b64encode(data).decode()}"


def themed_image(data: bytes, image_format: str, alt: str, width: int) -> str:
    """An image element that holds its own data, and follows the page's theme."""
    return (
        f'<img src="{data_url(data, image_format)}" alt="{html.escape(alt)}" width="{width}" '
        f'style="max-width:100%" class="mc-themed"><style>{THEME_STYLE}</style>'
    )
