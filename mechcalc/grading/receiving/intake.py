"""Deciding whose each file is. What is unclear is not guessed."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from datetime import datetime
from pathlib import PurePosixPath

from nbgrader.utils import parse_utc

from mechcalc.core.errors import InputError
from mechcalc.core.files.spreadsheet import decode
from mechcalc.core.i18n import Words, _
from mechcalc.grading.course import Assignment, id_of_folder
from mechcalc.grading.lms_files.sheet import Account, Sheet, is_anonymous, refuse_group_work
from mechcalc.grading.receiving.choosing import Candidate, Kind, Submission, choose, examine
from mechcalc.grading.receiving.download import File, Sender, marked_late, senders
from mechcalc.grading.roster import Roster, Student, letters

TIMESTAMP_FILE = "timestamp.txt"


@dataclass(frozen=True)
class Stray:
    """A file that is nobody's for certain."""

    path: PurePosixPath
    reason: Words


def read_time(file: File) -> datetime:
    """The time in one of nbgrader's own timestamp.txt files."""
    try:
        time: datetime = parse_utc(decode(file.read()).strip())
    except (ValueError, OverflowError) as error:
        message = _("{path} does not hold a time such as 2026-09-07 14:00:00 UTC.")
        raise InputError(message.format(path=file.path)) from error
    return time


class Intake:
    """A download, sorted by student."""

    def __init__(
        self, files: list[File], assignment: Assignment | None, roster: Roster, sheet: Sheet | None
    ) -> None:
        self.submissions: dict[str, Submission] = {}
        self.strays: list[Stray] = []
        self._roster = roster
        self._senders = senders(files)
        refuse_group_work(self._senders.values(), sheet)
        self.lms = next((sender.lms for sender in self._senders.values()), sheet.lms if sheet else None)
        self.sheet = sheet if sheet and sheet.lms == self.lms else None
        self._owned: dict[Student, list[tuple[Sender | None, Candidate]]] = defaultdict(list)
        self._leads: dict[Student, Stray] = {}

        # A timestamp.txt that came through an LMS is the student's own claim.
        self._times = {f.path.parent: f for f in files if f.path.name == TIMESTAMP_FILE and not self._senders}
        if assignment:
            self._sort(files, assignment)

    def take(self, students: Iterable[Student], strays: list[Stray]) -> None:
        """Work that came in a table, not in files."""
        self.submissions = {student.id: Submission(student.id) for student in students}
        self.strays = strays
        self._add_accounts()

    def _sort(self, files: list[File], assignment: Assignment) -> None:
        groups: dict[Sender | PurePosixPath, list[Candidate]] = defaultdict(list)
        for file in files:
            if file.path.name != TIMESTAMP_FILE:
                groups[self._senders.get(file.path, file.path)] += examine(file, assignment)
        for origin, candidates in groups.items():
            if isinstance(origin, Sender):
                self._place(candidates, origin)
                continue
            elsewhere = not assignment.siblings.keys().isdisjoint(origin.parts)  # nbgrader's layout
            for candidate in candidates:
                if candidate.kind in (Kind.WORK, Kind.PRACTICE) or not elsewhere:
                    self._place([candidate], None)

        for student, stray in self._leads.items():
            fault = _("{file} may be this student's. {reason}").format(file=stray.path, reason=stray.reason)
            self.submissions[student.id] = Submission(student.id, fault=fault)
        for student, owned in self._owned.items():
            self.submissions[student.id] = self._submission(student, owned)
        self._add_accounts()

    def account(self, sender: Sender) -> Account | None:
        """The sender's row in the grade sheet. Moodle numbers its participants anew for each assignment."""
        account = self.sheet.accounts.get(sender.id) if self.sheet else None
        if account and sender.lms == "moodle" and not is_anonymous(sender):
            shorter, longer = sorted(
                (Counter(letters(name)) for name in (sender.name, account.student.name)), key=Counter.total
            )
            return account if shorter <= longer else None
        return account

    def _place(self, candidates: list[Candidate], sender: Sender | None) -> None:
        best = min(candidates, key=lambda candidate: candidate.kind.value)
        roster = self._roster
        students = self._known_to_lms(sender) if sender else self._named_in_path(best.file.path)
        claimed = list(dict.fromkeys(student for text in best.ids for student in roster.with_id(text)))
        if sender is None or is_anonymous(sender):
            students = students or claimed
        if len(students) == 1:
            self._owned[students[0]] += [(sender, candidate) for candidate in candidates]
            return
        if best.kind is Kind.HANDED_OUT and sender is None:
            return  # it came with the notebook, and is nobody's work
        stray = Stray(best.file.path, _why_stray(best, sender, students))
        self.strays.append(stray)
        for student in students or claimed or [s for text in best.ids for s in roster.with_similar_id(text)]:
            self._leads.setdefault(student, stray)

    def _known_to_lms(self, sender: Sender) -> list[Student]:
        roster, account = self._roster, self.account(sender)
        listed = account.student if account else Student("")
        named = (
            roster.with_id(listed.id)
            or roster.with_email(listed.email)
            or roster.named_in(f"{sender.name} {listed.name}")
            or roster.with_name(sender.name, any_order=sender.lms == "canvas")
            or roster.with_name(listed.name)
        )
        return named if len(named) == 1 else roster.with_lms_id(sender.id) or named

    def _named_in_path(self, path: PurePosixPath) -> list[Student]:
        """A folder or file called after a student. A folder counts for more: the student did not name it."""
        roster = self._roster
        for part in (*path.parent.parts, re.sub(r" ?\(\d+\)$", "", path.stem)):
            by_name = [student for words in {part, *part.split(" - ")} for student in roster.with_name(words)]
            if students := roster.with_id(id_of_folder(part)) or roster.named_in(part) or by_name:
                return list(dict.fromkeys(students))
        return []

    def _submission(self, student: Student, owned: list[tuple[Sender | None, Candidate]]) -> Submission:
        accounts = list(dict.fromkeys(sender for sender, _candidate in owned if sender))
        if len({sender.id for sender in accounts}) > 1:
            message = _("Several LMS accounts match this student: {accounts}.")
            names = ", ".join(f"{sender.name} ({sender.id})" for sender in accounts)
            return Submission(student.id, fault=message.format(accounts=names))
        submission = choose(student.id, (candidate for _sender, candidate in owned))
        submission.sender = next(iter(accounts), None)
        submission.marked_late = self.lms == "canvas" and any(map(marked_late, submission.files))
        if submission.sender and (account := self.account(submission.sender)):
            submission.time = account.submitted
        elif submission.files and (stamp := self._times.get(submission.files[0].path.parent)):
            try:
                submission.time = read_time(stamp)
            except InputError as error:
                submission.fault = _("{file}: {fault}").format(file=TIMESTAMP_FILE, fault=error)
        return submission

    def _add_accounts(self) -> None:
        """Work that came by another way still belongs in the LMS's sheet."""
        if self.sheet is None:
            return
        matches = defaultdict(list)
        for lms_id, account in self.sheet.accounts.items():
            sender = Sender(self.sheet.lms, lms_id, account.student.name)
            if len(students := self._known_to_lms(sender)) == 1:
                matches[students[0].id].append(sender)
        for submission in self.submissions.values():
            if submission.sender is None and len(matches[submission.student_id]) == 1:
                submission.sender = matches[submission.student_id][0]


def _why_stray(best: Candidate, sender: Sender | None, students: list[Student]) -> Words:
    if students:
        reason = _("It fits several students: {ids}.").format(
            ids=", ".join(student.id for student in students)
        )
    elif sender and not is_anonymous(sender):
        reason = _("The name {name} is not on the roster.").format(name=sender.name)
    elif best.ids:
        reason = _("The id {id} is not on the roster.").format(id=best.ids[0])
    else:
        return best.fault or _("Neither its name nor its content says whose it is.")
    if sender is None:
        return reason
    return _("{reason} To settle it, put {id} in a roster column headed LMS ID.").format(
        reason=reason, id=sender.id
    )
