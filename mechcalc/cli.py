"""The `mechcalc` command. Each command imports what it needs, so that the quick ones start quickly."""

import argparse
import io
import json
import os
import sys
from collections.abc import Callable, Sequence
from pathlib import Path

import mechcalc as mc
from mechcalc.core.calc import Calc
from mechcalc.core.errors import InputError
from mechcalc.core.i18n import _
from mechcalc.core.preferences import LANGUAGES, UNIT_SYSTEMS, showing
from mechcalc.handout.quick_start import skip_iri_grammar

Options = argparse.Namespace
CASE_NAMES = "mixer, blower, rotating_mixer, coffee_grinder or crusher"


def main(arguments: Sequence[str] | None = None) -> int:
    """Exit status: 0 when done, even with failed checks; 2 for bad input."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):  # a Windows pipe defaults to a code page with no τ
            stream.reconfigure(encoding="utf-8", errors="replace")
    skip_iri_grammar()
    parser = _parser()
    options, options_left = parser.parse_known_args(
        _command_first(sys.argv[1:] if arguments is None else arguments)
    )
    if options_left and options.run is not _lab:
        parser.error(f"unrecognized arguments: {' '.join(options_left)}")
    options.for_jupyterlab = options_left
    try:
        with showing(options.units, options.language):
            options.run(options)
        sys.stdout.flush()
    except InputError as error:
        print(f"mechcalc: {error}", file=sys.stderr)
        return 2
    except BrokenPipeError:  # the reader, such as `head`, has seen enough
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    except KeyboardInterrupt:
        return 130
    return 0


def _command_first(arguments: Sequence[str]) -> list[str]:
    """`--language` may come before the command. With no command it opens the course."""
    if not arguments or arguments[0].partition("=")[0] != "--language":
        return list(arguments)
    length = 1 if "=" in arguments[0] else 2
    language, rest = arguments[:length], arguments[length:]
    return [*rest, *language] if rest and not rest[0].startswith("-") else ["lab", *arguments]


def _lab(options: Options) -> None:
    from mechcalc.handout import course, lab

    folder = options.folder or course.default_folder()
    for line in course.copy_into(folder).summary():
        print(line, flush=True)
    if options.language:
        lab.choose_language(folder, options.language)
    if not options.no_open:
        lab.open_in_jupyterlab(folder, options.for_jupyterlab)


def _present(options: Options) -> None:
    from mechcalc.handout.present import present

    present(options.lesson, port=options.port, open_browser=not options.no_browser)


def _case(options: Options) -> None:
    changes: dict[str, str | None] = {}
    for setting in options.set:
        key, equals, value = (part.strip() for part in setting.partition("="))
        if not equals or key in changes:
            message = _('--set {setting}: give each input once, as in --set "diameter=35 mm".')
            raise InputError(message.format(setting=setting))
        changes[key] = None if value.lower() in ("auto", "none") else value
    _deliver(mc.cases.case(options.name).preset(options.preset, **changes), options)


def _review(options: Options) -> None:
    print(mc.cases.review(options.name))


def _design(options: Options) -> None:
    _deliver(mc.design(options.file), options)


def _deliver(calc: Calc, options: Options) -> None:
    """Write the files that were asked for, or else print the sheet."""
    from mechcalc.core.outline import verdict

    written = _write_files(calc, options) if options.report or options.drawing else []
    if options.json:
        print(json.dumps(calc.as_dict(), ensure_ascii=False, indent=2))
    elif written:
        print(*(_("Wrote {path}").format(path=path) for path in written), verdict(calc) or "", sep="\n")
    else:
        print(calc)


def _write_files(calc: Calc, options: Options) -> list[Path]:
    from mechcalc.views import drawing, report

    for path in options.report:
        report.check_destination(path, options.replace)
    for path in options.drawing:
        drawing.check_destination(path, options.replace)
    details = {"title": options.title, "author": options.author, "replace": options.replace}
    reports = [mc.report(calc, path, short=options.short, **details) for path in options.report]
    return reports + [mc.drawing(calc, path, **details) for path in options.drawing]


def _key(options: Options) -> None:
    problem = mc.homework.load(options.assignment).variant(options.student)
    print(json.dumps(problem.key(), ensure_ascii=False, indent=2) if options.json else problem.solution())


def _release(options: Options) -> None:
    from mechcalc.handout.release import release

    choices = {name: getattr(options, name) for name in ("students", "replace", "language")}
    for told in release(options.assignment, **choices):
        print(told, flush=True)


def _paper(options: Options) -> None:
    from mechcalc.handout.paper import write_papers

    for told in write_papers(options.assignment, options.roster, options.out, replace=options.replace):
        print(told, flush=True)


def _grade(options: Options) -> None:
    # If it can, jsonschema builds a parser for web addresses: a quarter of the time of grading again.
    sys.modules.setdefault("rfc3987_syntax", None)  # type: ignore[arg-type]
    from mechcalc.grading.commands import grade

    extras = {name: getattr(options, name) for name in ("sheet", "column", "jobs", "again")}
    grade(options.assignment, options.download, options.roster, options.out, **extras)


def _sample_class(options: Options) -> None:
    from mechcalc.grading.commands import sample_class

    sample_class(options.folder, students=options.students)


def _student_zip(options: Options) -> None:
    from mechcalc.handout.archive import write_student_zip

    print(*write_student_zip(options.course, options.zip, replace=options.replace), sep="\n")


def _translate(options: Options) -> None:
    from mechcalc.handout.translating import translate

    done = translate(options.lessons, check=options.check, replace=options.replace)
    for path in done.written:
        print(_("Wrote {path}").format(path=path))
    if done.faults:
        raise InputError("\n".join([str(_("Still to do:")), *done.faults]))
    print(_("Every translation is up to date."))


def _site(options: Options) -> None:
    from mechcalc.handout.site.build import build_site

    for told in build_site(options.folder, options.course):
        print(told, flush=True)


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(prog="mechcalc", description="A course kit for machine-element design.")
    parser.add_argument("--version", action="version", version=f"mechcalc {mc.__version__}")
    parser.set_defaults(run=lambda _options: parser.print_help(), units=None, language=None)
    commands = parser.add_subparsers(title="commands", metavar="COMMAND")

    def command(name: str, run: Callable[[Options], None], summary: str) -> argparse.ArgumentParser:
        sub = commands.add_parser(name, help=summary, description=summary, allow_abbrev=False)
        sub.add_argument(
            "--language", choices=LANGUAGES, type=str.lower, help="id: Indonesian, decimal commas"
        )
        sub.set_defaults(run=run)
        return sub

    sub = command("lab", _lab, "open the course in JupyterLab, which gets any other option")
    sub.add_argument("folder", nargs="?", type=Path, help="gets the lessons and assignments that it lacks")
    sub.add_argument("--no-open", action="store_true", help="only copy the course")

    sub = command("present", _present, "show a lesson without its code, for the projector")
    sub.add_argument("lesson", help="such as 01, mixer or a notebook's path")
    sub.add_argument("--port", type=int)
    sub.add_argument("--no-browser", action="store_true")

    sub = command("case", _case, "work one of the five published machines")
    sub.add_argument("name", help=CASE_NAMES)
    sub.add_argument(
        "--set", action="append", default=[], metavar="KEY=VALUE", help='such as "diameter=35 mm"'
    )
    sub.add_argument("--preset", default="published", help="published or recommended")
    _add_outputs(sub)

    command("review", _review, "check a paper's printed numbers").add_argument("name", help=CASE_NAMES)

    sub = command("design", _design, "design or check the machine in a design file")
    sub.add_argument("file", type=Path, metavar="FILE.toml")
    _add_outputs(sub)

    sub = command("key", _key, "print one student's worked key")
    sub.add_argument("assignment", help="such as hw1-mixer, or its folder")
    sub.add_argument("--student", required=True, metavar="ID")
    sub.add_argument("--json", action="store_true", help="each question's number, in the asked unit")

    sub = command("release", _release, "try an assignment on a class, and make the students' copy")
    sub.add_argument("assignment", help="the name of a folder in solutions")
    sub.add_argument("--students", type=int, default=200, metavar="N", help="how many ids to try")
    sub.add_argument("--replace", action="store_true", help="write over an earlier release")

    sub = command("paper", _paper, "print each student's sheet, the keys, and a table for the answers")
    sub.add_argument("assignment", help="an assignment, a drill or an exam, by its name or its folder")
    sub.add_argument("--roster", required=True, type=Path, metavar="FILE", help="CSV or xlsx")
    sub.add_argument("--out", required=True, type=Path, metavar="FOLDER")
    sub.add_argument("--replace", action="store_true", help="write over earlier sheets and keys")

    sub = command("grade", _grade, "grade a class from its LMS download, or from a table of answers")
    sub.add_argument("assignment", help="such as hw1-mixer, or its folder")
    sub.add_argument("download", type=Path, help="an LMS's zip, a folder, or a CSV or xlsx table")
    sub.add_argument("--roster", required=True, type=Path, metavar="FILE", help="CSV or xlsx")
    sub.add_argument("--out", required=True, type=Path, metavar="FOLDER")
    sub.add_argument("--sheet", type=Path, metavar="FILE", help="the LMS's grade sheet, if not the roster")
    sub.add_argument("--column", metavar="TITLE", help="the Canvas column to fill")
    sub.add_argument("--jobs", type=int, metavar="N", help="notebooks to run at once")
    sub.add_argument("--again", action="store_true", help="run every notebook anew")

    sub = command("sample-class", _sample_class, "make a sample class and grade it")
    sub.add_argument("folder", type=Path)
    sub.add_argument("--students", type=int, default=24, metavar="N")

    sub = command("translate", _translate, "make the Indonesian lessons, and say what is missing or stale")
    sub.add_argument("lessons", nargs="*", type=Path, help="notebooks or folders; default: this course's")
    sub.add_argument("--check", action="store_true", help="write nothing")
    sub.add_argument("--replace", action="store_true", help="write over a copy that was edited by hand")

    sub = command("site", _site, "build the lessons as web pages, for phones with nothing installed")
    sub.add_argument("folder", type=Path, metavar="FOLDER", help="gets the pages")
    sub.add_argument("--course", type=Path, metavar="FOLDER", help="default: this folder, or else the kit's")

    sub = command("student-zip", _student_zip, "pack your course for students, with no solutions or records")
    sub.add_argument("zip", type=Path, metavar="OUT.zip")
    sub.add_argument("--course", type=Path, default=Path(), metavar="FOLDER", help="default: this folder")
    sub.add_argument("--replace", action="store_true", help="write over an existing file")
    return parser


def _add_outputs(sub: argparse.ArgumentParser) -> None:
    sub.add_argument("--json", action="store_true", help="print the results as JSON")
    sub.add_argument("--units", choices=UNIT_SYSTEMS, type=str.lower)
    sub.add_argument("--report", action="append", default=[], type=Path, metavar="OUT.docx|pdf|html")
    sub.add_argument("--short", action="store_true", help="the report tabulates parts that are worked alike")
    sub.add_argument("--drawing", action="append", default=[], type=Path, metavar="OUT.dxf|pdf|svg")
    sub.add_argument("--title", help="for the report and the drawing")
    sub.add_argument("--author", help="for the report and the drawing")
    sub.add_argument("--replace", action="store_true", help="write over an existing report or drawing")
