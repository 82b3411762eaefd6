"""The design files that these tests start from."""

from pathlib import Path

from documents import DESIGNS

STORED = Path(__file__).with_name("format-1.toml")
CUTTER = DESIGNS / "chaff-cutter.toml"


def edited(folder, *swaps, source=CUTTER):
    """A copy of `source` in which each (old, new) is swapped once."""
    text = source.read_text(encoding="utf-8")
    for old, new in swaps:
        assert old in text
        text = text.replace(old, new, 1)
    (path := folder / "mine.toml").write_bytes(text.encode())
    return path


def failed(calc):
    return [check.key for check in calc.failed]
