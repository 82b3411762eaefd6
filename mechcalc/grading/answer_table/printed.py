"""Which numbers were printed for each student, so that a file changed after an exam marks nobody wrongly."""

import json
from collections.abc import Mapping
from pathlib import Path

from mechcalc.core.files.writing import write_file
from mechcalc.homework import normalise_id

RECORD, FORMAT = "printed.json", 1


def write_stamps(folder: Path, assignment: str, stamps: Mapping[str, str]) -> None:
    """Students whom this printing leaves out, as for a make-up exam, keep the stamp that they had."""
    by_id = read_stamps(folder, assignment) | {normalise_id(each): stamp for each, stamp in stamps.items()}
    record = {"format": FORMAT, "assignment": assignment, "stamps": by_id}
    write_file(folder / RECORD, json.dumps(record, indent=1), replace=True)


def read_stamps(folder: Path, assignment: str) -> dict[str, str]:
    """By normalised id. Empty if this assignment's sheets were not printed into `folder`."""
    try:
        record = json.loads((folder / RECORD).read_bytes())
        return (
            dict(record["stamps"]) if (record["format"], record["assignment"]) == (FORMAT, assignment) else {}
        )
    except (OSError, ValueError, LookupError, TypeError):
        return {}
