"""What is known of one submission, and the form in which the gradebook keeps it."""

import json
from dataclasses import asdict, dataclass, field
from typing import Any

from mechcalc.core.errors import InputError
from mechcalc.core.i18n import Text, _
from mechcalc.grading.notebooks.cells import digest

FORMAT = 2


@dataclass
class Answer:
    """`score` is None where a person must mark.

    `content` is a digest of the answer's value or text, to which a hand mark belongs. `context` is a digest
    of its cell and those beside it, by which format 1 knew an answer.
    """

    status: str
    score: float | None
    content: str = ""
    given: str = ""
    hint: str = ""
    misconception: str | None = None
    right: str = ""
    most: float = 0.0  # the question's points when it was marked
    context: str = ""


@dataclass
class Result:
    """A doubt sends the submission to review; a note does not. A doubt's key is its untranslated message."""

    answers: dict[str, Answer] = field(default_factory=dict)
    notes: list[str] = field(default_factory=list)  # what may bear on a mark, and so goes to the console too
    doubts: dict[str, str] = field(default_factory=dict)
    remarks: list[str] = field(default_factory=list)  # what cannot
    looked_better: bool = False  # to the student, than a fresh run does
    hit_a_limit: bool = False
    other_givens: bool = False  # the student saw numbers that no known id gets
    other_id: str = ""  # the id in the notebook, if it is in doubt
    as_seen: dict[str, Answer] = field(default_factory=dict)  # the answers, marked on that id's numbers
    language: str = ""  # of the hints and the feedback, where the student chose it

    def doubt(self, reason: Text) -> None:
        self.doubts.setdefault(reason.message, str(reason))

    def note(self, words: Text) -> None:
        self.notes.append(str(words))

    def remark(self, words: Text) -> None:
        self.remarks.append(str(words))


@dataclass
class Record:
    """`files` is a digest of the work, and `attached` of any files beside it. `fingerprint` adds all else
    that the marks depend on.

    `set_aside` keeps the lecturer's marks on answers that were since replaced, by question and answer.
    """

    result: Result
    files: str
    fingerprint: str
    set_aside: dict[str, dict[str, list[Any]]] = field(default_factory=dict)
    attached: str = ""
    format: int = FORMAT

    def is_of_same_files(self, later: "Record") -> bool:
        """Format 1 did not record the files beside the work."""
        return self.files == later.files and (self.format == 1 or self.attached == later.attached)

    def to_json(self) -> str:
        return json.dumps(asdict(self))

    @staticmethod
    def from_json(text: str) -> "Record":
        stored = json.loads(text)
        if stored["format"] > FORMAT:
            raise InputError(_("The gradebook was written by a later version of mechcalc. Update mechcalc."))
        result = stored.pop("result")
        for part in ("answers", "as_seen"):
            result[part] = {key: Answer(**answer) for key, answer in result.get(part, {}).items()}
        if stored["format"] == 1:
            for answer in result["answers"].values():
                answer.context = answer.content
                # A function is shown by its signature, which says nothing of its results.
                if answer.given and (answer.status == "written" or not answer.given.endswith(")")):
                    answer.content = value_digest(answer.given)
        return Record(Result(**result), **stored)


def value_digest(shown: str) -> str:
    """The same for an answer in either language's decimal mark, and however it is spaced."""
    return digest("".join(shown.split()).replace(",", "."))
