"""Start Jupyter's programs seconds sooner. Run as a module, it starts the program that it is given."""

import runpy
import sys

COMMAND = (sys.executable, "-X", "utf8", "-m", "mechcalc.handout.quick_start")  # then a module's name


def skip_iri_grammar() -> None:
    """Call this before nbformat or a server is imported.

    Both import jsonschema, which then spends seconds on a grammar for the format "iri". No schema of
    Jupyter's has that format, and jsonschema does without the grammar when it cannot be imported.
    """
    sys.modules.setdefault("rfc3987_syntax", None)  # type: ignore[arg-type]


if __name__ == "__main__":
    skip_iri_grammar()
    runpy.run_module(sys.argv.pop(1), run_name="__main__", alter_sys=True)
