"""The design file as it now is on disk, worked out. The explorer holds no other copy of the design."""

from collections.abc import Callable
from contextlib import suppress
from pathlib import Path

from mechcalc.core.calc import Calc
from mechcalc.core.errors import InputError
from mechcalc.core.files.toml_text import MOST_KILOBYTES, Place, TomlText
from mechcalc.core.files.versions import keep, versions, write_version
from mechcalc.core.i18n import _
from mechcalc.drives import work
from mechcalc.drives.file.draft import Draft
from mechcalc.drives.file.table import PlacedError


class Record:
    file: TomlText | None = None  # None if it cannot be opened
    draft: Draft | None = None  # None if it is not TOML
    calc: Calc | None = None  # None if it cannot be worked out, and `error` says why
    last_calc: Calc | None = None
    error: InputError | None = None

    def __init__(self, path: Path) -> None:
        self.path = path
        self._seen, self._is_kept = self._content(), False
        self._undone_to: int | None = None
        self._work()

    @property
    def is_new(self) -> bool:
        """A file that Notepad has saved as .txt is not missing: its error says where it is."""
        if self.file is not None:
            return not self.file.text.strip()
        return not (self.path.exists() or self.path.with_name(f"{self.path.name}.txt").exists())

    @property
    def wrong(self) -> Place:
        """Where in the file the error lies; empty if there is none, or it has no place."""
        return self.error.place if isinstance(self.error, PlacedError) else ()

    @property
    def is_edited(self) -> bool:
        return self._content() != self._seen

    def read(self) -> bool:
        """Take in an edit that was made elsewhere, and say whether there was one."""
        content = self._content()
        if content == self._seen:
            return False
        if not (self._is_kept or any(map(self._is_now, versions(self.path)))):
            self.keep()
        self._seen, self._is_kept, self._undone_to = content, False, None
        self.keep()
        self._work()
        return True

    def keep(self) -> None:
        """A folder that cannot be written can still be looked at. A change to it is refused."""
        with suppress(InputError):
            if self._seen and not self._is_kept and len(self._seen) <= MOST_KILOBYTES * 1000:
                keep(self.path, self._seen)
                self._is_kept = True

    def change(self, how: Callable[[Draft], Draft]) -> None:
        if self.draft is None:
            raise InputError(self.error)
        self.write(how(self.draft).text)

    def write(self, text: str) -> None:
        if len(text.encode()) > MOST_KILOBYTES * 1000:
            message = _("{path} is too large: such a file may have at most {limit} kB.")
            raise InputError(message.format(path=self.path.name, limit=MOST_KILOBYTES))
        if self.file is None or text != self.file.text:
            write_version(self.path, text)
            self._is_kept = True
            self.read()

    def version_before(self) -> int | None:
        kept = list(versions(self.path))
        if self._undone_to is not None:
            return max((number for number in kept if number < self._undone_to), default=None)
        return next((number for number in reversed(kept[-2:]) if not self._is_now(number)), None)

    def restore(self, number: int) -> None:
        self.write(TomlText.open(versions(self.path)[number]).text)

    def undo(self) -> None:
        """Each press goes one version further back. The versions in between stay kept."""
        if (number := self.version_before()) is None:
            raise InputError(_("There is no earlier version."))
        self.restore(number)
        self._undone_to = number

    def _is_now(self, number: int) -> bool:
        return versions(self.path)[number].read_bytes() == self._seen

    def _content(self) -> bytes | None:
        with suppress(OSError), self.path.open("rb") as file:
            return file.read(MOST_KILOBYTES * 1000 + 1)
        return None

    def _work(self) -> None:
        self.file = self.draft = self.calc = self.error = None
        try:
            self.file = TomlText.open(self.path)
            self.file.parse()
            self.draft = Draft(self.file.text)
            self.calc = self.last_calc = work(self.file, {})
        except InputError as error:
            self.error = error
        except Exception as error:  # the forms must stay, so that the student can take the change back
            self.error = InputError(f"{type(error).__name__}: {error}")
