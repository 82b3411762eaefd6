"""The front page's widget."""

import html
import os
from collections import Counter
from collections.abc import Callable, Iterator, Mapping
from pathlib import Path
from urllib.parse import quote

import comm
import ipywidgets as widgets

from mechcalc.core.errors import InputError
from mechcalc.core.i18n import Words, _
from mechcalc.core.markup import STYLE, block, escape, row, table
from mechcalc.core.preferences import current_language, set_language
from mechcalc.core.study.place import FRONT_PAGE, Place, running_notebook
from mechcalc.core.study.progress import Key, Progress, State
from mechcalc.views.front import syllabus
from mechcalc.views.front.practice import Practice, needs_practice
from mechcalc.views.front.syllabus import Homework, Lesson
from mechcalc.views.quiz.card import Html, Prose, banner
from mechcalc.views.quiz.feedback import ADVICE
from mechcalc.views.stills import WithStill, markdown

PAGE_STYLE = Path(__file__).with_name("front.css").read_text(encoding="utf-8")
LANGUAGE_NAMES = (("English", "en"), ("Bahasa Indonesia", "id"))
MOST_SLIPS, MOST_PRACTICE = 4, 3


class FrontPage(WithStill, widgets.VBox):  # type: ignore[misc]
    def __init__(self, place: Place) -> None:
        super().__init__()
        self.place, self.progress = place, Progress(place.home)
        self.language = widgets.ToggleButtons(options=LANGUAGE_NAMES, value=current_language())
        self.language.observe(self._switch_language, "value")
        self.add_class("mc-front").refresh()

    def refresh(self, trouble: str = "") -> None:
        """Read the course and the progress file again."""
        records = self.progress.read()
        self.lessons = syllabus.lessons(self.place.home, current_language(), records)
        self.overview = Prose(_page(self._next_step(records), self._table(records), *self._slips(records)))
        title = widgets.HTML(
            f"<style>{PAGE_STYLE}</style>" + block("mc-course", escape(_("Machine element design")))
        )
        self.children = (
            widgets.HBox([title, self.language]).add_class("mc-top"),
            widgets.HTML(trouble and STYLE + banner("advice", trouble)),
            self.overview,
            *self._practice(records),
            self._clearing(),
        )

    def __repr__(self) -> str:
        return "\n".join(f"{each.title}: {_tally(each)}" for each in self.lessons)

    def _next_step(self, records: Mapping[Key, State]) -> str:
        """On from the lesson that was last worked in: its open questions, its homework, the next lesson."""
        names = [each.name for each in self.lessons]
        worked = [
            key.lesson for key in records if key.lesson in names and key.kind not in ("practice", "round")
        ]
        start = names.index(worked[-1]) if worked else 0
        for lesson in (*self.lessons[start:], *self.lessons[:start]):
            if not lesson.is_done:
                return self._invitation(lesson, lesson.left[0].cell if lesson.is_begun else "")
            if lesson.homework and not lesson.homework.is_done:
                return self._invitation(lesson.homework)
        if self.lessons:
            return banner("pass", _("You have worked through the whole course."))
        return banner("advice", _("There are no lessons in {folder}.").format(folder=self.place.home))

    def _invitation(self, work: Lesson | Homework, cell: str = "") -> str:
        words = _("Continue: {title}") if work.is_begun else _("Start: {title}")
        return self._link(work.path, words.format(title=work.title), cell, "mc-next")

    def _table(self, records: Mapping[Key, State]) -> str:
        def homework(each: Homework | None) -> str:
            if each is None:
                return ""
            typed = _("{done} of {all}").format(done=each.answered, all=each.questions)
            return f'{self._link(each.path, each.path.stem)} <span class="mc-count">{escape(typed)}</span>'

        rows = [
            row(self._link(each.path, each.title), _bar(each), homework(each.homework))
            for each in self.lessons
        ]
        set_in_lessons = [each.homework for each in self.lessons]
        others = [
            each
            for each in syllabus.homework(self.place.home, current_language())
            if each not in set_in_lessons
        ]
        rows += [row(escape(each.title), "", homework(each)) for each in others]
        drills = syllabus.drills(self.place.home, current_language())
        rows += [row(self._link(path, title), _drilled(path, records), "") for path, title in drills.items()]
        return table(rows, (_("Lesson"), _("Questions done"), _("Homework filled in")))

    def _slips(self, records: Mapping[Key, State]) -> Iterator[str]:
        counts: Counter[str] = Counter()
        seen_at = {}
        for lesson in self.lessons:
            for key in lesson.questions:
                for each in (key, key._replace(kind="practice")):
                    slips = records.get(each, {}).get("slips")
                    for slip in map(str, slips if isinstance(slips, list) else ()):
                        counts[slip] += 1
                        seen_at[slip] = self._link(lesson.path, lesson.name, key.cell)
        if counts:
            yield _heading(_("Your commonest slips"))
            yield table(
                row(f"{count}×", _inline(str(ADVICE.get(slip, slip))), block("mc-count", seen_at[slip]))
                for slip, count in counts.most_common(MOST_SLIPS)
            )

    def _practice(self, records: Mapping[Key, State]) -> Iterator[widgets.Widget]:
        """The latest troubles first. A question that cannot be varied is offered again as it is."""
        lessons = {key: lesson for lesson in self.lessons for key in lesson.questions}
        self.practice: list[Practice] = []
        links = []
        for key in (
            key for key in reversed(list(records)) if key in lessons and needs_practice(key, records)
        ):
            if len(self.practice) == MOST_PRACTICE:
                break
            practice = Practice(self.place, key, records, lessons[key].title)
            if practice.exercise:
                self.practice.append(practice)
            elif key in lessons[key].left:
                words = _("Try again: a question in {title}").format(title=lessons[key].title)
                links.append(block("mc-reading", self._link(lessons[key].path, words, key.cell)))
        if self.practice or links:
            yield Prose(_page(_heading(_("Practise what went wrong")), *links))
            yield from self.practice

    def _clearing(self) -> widgets.Widget:
        begun = [(each.title, each.name) for each in self.lessons if each.is_begun]
        self.to_clear = widgets.Dropdown(options=[*begun, (str(_("All lessons")), None)], index=0)
        self.clear = widgets.Button(description=str(_("Clear my answers")))
        self.confirm = widgets.Button(description=str(_("Yes, clear them for good")), button_style="danger")
        keep = widgets.Button(description=str(_("No, keep them")))
        box = widgets.HBox([self.to_clear, self.clear] if begun else []).add_class("mc-clearing")
        self.clear.on_click(lambda _button: setattr(box, "children", (self.to_clear, keep, self.confirm)))
        keep.on_click(lambda _button: setattr(box, "children", (self.to_clear, self.clear)))
        self.confirm.on_click(self._clear)
        return box

    def _clear(self, _button: object) -> None:
        self._change_progress(lambda: self.progress.clear(self.to_clear.value), cleared=True)

    def _switch_language(self, _change: object) -> None:
        language = self.language.value
        set_language(language)
        self._change_progress(lambda: self.progress.choose_language(language), language=language)

    def _change_progress(self, change: Callable[[], None], **news: object) -> None:
        try:
            change()
        except InputError as error:
            self.refresh(str(error))
        else:
            self.refresh()
            _tell_jupyterlab(**news)

    def _link(self, path: Path, words: Words, cell: str = "", style: str = "") -> str:
        address = quote(Path(os.path.relpath(path, self.place.notebook.parent)).as_posix())
        if not cell:
            return f'<a class="{style}" href="{address}">{escape(words)}</a>'
        # The extension lands on the cell exactly; JupyterLab alone lands near it.
        target = f'data-mc-path="{address}" data-mc-cell="{html.escape(cell)}"'
        return f'<a class="{style}" href="{address}#cell-id={quote(cell)}" {target}>{escape(words)}</a>'


def front_page() -> FrontPage:
    """The course that this notebook is in, with the student's progress, slips and practice."""
    return FrontPage(running_notebook() or Place.of(Path(FRONT_PAGE).absolute()))


def _tell_jupyterlab(**news: object) -> None:
    """The kit's extension listens. Where it is absent, nothing happens."""
    comm.create_comm(target_name="mechcalc", data=news).close()


def _page(*pieces: str) -> Html:
    return Html(STYLE + block("mc", "".join(pieces)))


def _drilled(notebook: Path, records: Mapping[Key, State]) -> str:
    lesson = Place.of(notebook).lesson
    states = [state for key, state in records.items() if (key.lesson, key.kind) == (lesson, "drill")]
    if not states:
        return ""
    solved = sum(count for state in states if isinstance(count := state.get("solved"), int))
    words = _("Sets solved: {solved}. Last opened: {title}")
    return block("mc-small", escape(words.format(solved=solved, title=str(states[-1].get("title", "")))))


def _heading(words: Words) -> str:
    return block("mc-heading", escape(words))


def _inline(text: str) -> str:
    return markdown(" ".join(text.split())).strip().removeprefix("<p>").removesuffix("</p>")


def _tally(lesson: Lesson) -> Words:
    return _("{done} of {all}").format(done=lesson.done, all=len(lesson.questions))


def _bar(lesson: Lesson) -> str:
    if not lesson.questions:
        return ""
    share = lesson.done / len(lesson.questions)
    bar = f'<span class="mc-done"><span style="width:{share:.0%}"></span></span>'
    return block("mc-count", bar + escape(_tally(lesson)) + (" ✓" if lesson.is_done else ""))
