"""The characters that pasted text brings, and that nobody can see."""

import unicodedata

_END_OF_FILE = "\x1a"  # old Windows programs end a file with it


def visible(text: str) -> str:
    """Without invisible marks, and with a plain space for every other kind. Tabs and line ends stay.

    >>> visible("\\ufeff35\\u00a0mm\\u200e")
    '35 mm'
    """
    text = text.replace(_END_OF_FILE, "")
    if text.isascii():
        return text
    replacements = {"Cf": "", "Zs": " "}  # by Unicode category
    return "".join(replacements.get(unicodedata.category(each), each) for each in text)
