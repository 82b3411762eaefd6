"""Reports are read back from the finished files."""

import math
import re
import shutil
import subprocess
import sys
import zipfile
from html.parser import HTMLParser
from itertools import product
from xml.etree import ElementTree

import numpy as np
import pytest
from browser import ROOT
from documents import AWKWARD, MACHINES, machine, pdf_text

import mechcalc as mc
from mechcalc.core import kinds as k
from mechcalc.core import units as u
from mechcalc.core.formula import Source, formula
from mechcalc.core.maths import sqrt, total
from mechcalc.core.sheet import procedure
from mechcalc.tables.sources import MECHANICS
from mechcalc.views.report import check_destination
from mechcalc.views.report.equations import LINE, equation, width

SUFFIXES = (".docx", ".pdf", ".html")
W = "{http://schemas.openxmlformats.org/wordprocessingml/2006/main}"
RIGHT_MARGIN = (210 - 25) / 25.4 * 72  # points
NAMES = ["= 1. a_b `c` [d](e) // f", "- <script>x</script> ~'g' #(1+1); \\", "+ /* $ {h} https://i.j/$k"]

KINDS = list(product(SUFFIXES, ("en", "id")))
# CI writes each of the six kinds once, for a different machine: papers and users' designs alike.
SAMPLE = list(zip((*MACHINES[:3], *MACHINES[-3:]), KINDS, strict=True))
MATRIX = [
    pytest.param(name, *kind, marks=() if (name, kind) in SAMPLE else pytest.mark.slow)
    for name, kind in product(MACHINES, KINDS)
]


@formula("q", "Scatter", Source("Test", "A formula too wide for any page."))
def scatter(F: u.Forces, G: u.Force) -> u.Number:
    return 2 - G / sqrt(total(F**2)) * (total(F) / G) ** 2


@procedure("Wide")
def wide(s):
    forces = [s.given(f"f{i}", f"{1001 + 37 * i} N", k.FORCE(f"F_{i}", "Load")) for i in range(25)]
    s.step("scatter", scatter, forces, forces[0])


@procedure("Named")
def named(s):
    for index, name in enumerate(NAMES):
        s.heading(name)
        s.note(name)
        s.part(name, "M8")
        load = s.given(f"load{index}", "1 N", k.FORCE(f"F_{name}", name))
        s.check(f"check{index}", name, load, load)


class Page(HTMLParser):
    def __init__(self, path):
        super().__init__()
        self.words, self.tags = [], []
        self.feed(path.read_text(encoding="utf-8"))

    def handle_starttag(self, tag, attributes):
        self.tags.append((tag, dict(attributes)))

    def handle_data(self, data):
        self.words.append(data)


def word_part(path, name="document"):
    with zipfile.ZipFile(path) as file:
        return ElementTree.fromstring(file.read(f"word/{name}.xml"))


def words(path):
    if path.suffix == ".pdf":
        return pdf_text(path, "-raw")
    if path.suffix == ".html":
        return " ".join("".join(Page(path).words).split())
    return " ".join("".join(paragraph.itertext()) for paragraph in word_part(path).iter(f"{W}p"))


def rightmost(pdf):
    return max(map(float, re.findall(r'xMax="([\d.]+)"', pdf_text(pdf, "-bbox"))))


@pytest.fixture(scope="module")
def mixer_in_word(tmp_path_factory):
    return mc.report(machine("mixer"), tmp_path_factory.mktemp("word") / "mixer.docx", units="kgf")


@pytest.mark.parametrize(("name", "suffix", "language"), MATRIX)
def test_every_machine_yields_a_whole_report(name, suffix, language, tmp_path):
    calc = machine(name)
    path = mc.report(calc, tmp_path / f"a{suffix}", language=language)
    found = words(path)
    steps = [line for line in (*calc.entries.values(), *calc.picks.values()) if line.role != "given"]
    with mc.showing(language=language):
        expected = [
            *(step.title for step in steps),
            *calc.assumptions,
            *(s.full for s in calc.sources if s.is_reference),
        ]
        expected += [
            f"({len(steps)})",
            *{"en": ["Figure 1", "Table 1"], "id": ["Gambar 1", "Tabel 1"]}[language],
        ]
        squeezed = "".join(found.split())
        assert [str(each) for each in expected if "".join(str(each).split()) not in squeezed] == []
    if suffix == ".pdf":
        assert rightmost(path) <= RIGHT_MARGIN + 2


def test_word_has_native_equations_with_the_papers_numbers(mixer_in_word):
    equations = ["".join(e.itertext()) for e in word_part(mixer_in_word).iterfind(".//{*}oMath")]
    # Gumilar: Pd = 1.5 × 0.75 = 1.125 kW, and T = 9.74e5 × 1.125 / 240 = 4565.6 kgf·mm.
    assert any("1.5×0.75=1.125\xa0kW" in each for each in equations)
    assert any("974000×1.125240=4566\xa0kgf·mm" in each for each in equations)
    assert not any("\\" in each for each in equations)


def test_word_has_real_styles_a4_borders_and_page_numbers(mixer_in_word):
    document, styles = word_part(mixer_in_word), word_part(mixer_in_word, "styles")
    used = {style.get(f"{W}val") for style in document.iter(f"{W}pStyle")}
    defined = {style.get(f"{W}styleId"): style for style in styles.iter(f"{W}style")}
    assert {"Title", "Heading1", "TableCaption", "ImageCaption", "Equation"} <= used <= set(defined)
    assert defined["Heading1"].find(f"{W}name").get(f"{W}val") == "heading 1"
    assert len(defined["Table"].find(f".//{W}tblBorders")) == 6
    assert document.find(f".//{W}pgSz").attrib == {f"{W}w": "11906", f"{W}h": "16838"}
    assert document.find(f".//{W}footerReference") is not None
    assert word_part(mixer_in_word, "footer1").find(f".//{W}fldSimple").get(f"{W}instr") == "PAGE"
    assert {jc.attrib.popitem()[1] for jc in document.iterfind(".//{*}oMathParaPr/{*}jc")} == {"left"}


@pytest.mark.skipif(not shutil.which("soffice"), reason="No LibreOffice on PATH.")
def test_libreoffice_sets_every_equation_within_the_margins(mixer_in_word, tmp_path):
    files = [mixer_in_word, mc.report(wide(), tmp_path / "wide.docx", language="id")]
    profile = f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}"
    command = ["soffice", profile, "--headless", "--convert-to", "pdf", "--outdir", tmp_path, *files]
    subprocess.run(command, check=True, capture_output=True)
    for pdf in (tmp_path / "mixer.pdf", tmp_path / "wide.pdf"):
        assert not re.search("[¿❑]", pdf_text(pdf))  # its marks for a formula that it cannot read
        assert rightmost(pdf) <= RIGHT_MARGIN + 2


def test_a_wrapped_line_still_gives_its_result_on_a_calculator(tmp_path):
    lines = equation(wide()["scatter"])
    assert max(map(width, lines)) <= LINE
    assert rightmost(mc.report(wide(), tmp_path / "wide.pdf")) <= RIGHT_MARGIN
    keyed = "".join(lines).split("q =")[2]
    spellings = {
        r"\lbrack": "(",
        r"\rbrack": ")",
        r"\times": "*",
        r"\qquad": "",
        "^": "**",
        "{": "(",
        "}": ")",
    }
    for latex, python in spellings.items():
        keyed = keyed.replace(latex, python)
    forces = 1001 + 37 * np.arange(25)
    assert eval(keyed) == pytest.approx(2 - 1001 / math.hypot(*forces) * (forces.sum() / 1001) ** 2)


def test_html_is_one_file_with_mathml(tmp_path):
    tags = Page(mc.report(machine("crusher"), tmp_path / "a.html")).tags
    assert [path.name for path in tmp_path.iterdir()] == ["a.html"]
    assert {"math", "mfrac", "img", "figcaption", "caption"} <= {tag for tag, _attributes in tags}
    addresses = [each[name] for _tag, each in tags for name in ("src", "href") if name in each]
    anchors = {f"#{each['id']}" for _tag, each in tags if "id" in each}
    assert all(address.startswith("data:") or address in anchors for address in addresses)


@pytest.mark.parametrize("suffix", SUFFIXES)
def test_a_users_words_come_out_as_typed(suffix, tmp_path):
    found = words(
        mc.report(named(), tmp_path / f"laporan é #1{suffix}", title=AWKWARD, author="Student\x00$01")
    )
    assert AWKWARD in found and "Student $01" in found
    for name in NAMES:  # as a heading, a note and a part, at least
        assert "".join(found.split()).count("".join(name.split())) >= 3


def test_checks_and_figures_stand_beside_their_steps_under_subheadings(tmp_path):
    path = mc.report(mc.design(ROOT / "tests/release/designs/chaff-cutter.toml"), tmp_path / "a.docx")
    found = words(path)
    order = [
        "Stage 1: V-belt",
        "Figure 2 shows",
        "Weight of the working part, 88.26 N at 290 mm",
        "Stiffness",
        "0.1829°/m ≤",
        "Figure 3 shows",
        "Parts list",
        "Motor: 1.1 kW at 1450 rpm",
        "Shaft 1: S45C, Ø30 mm × 500 mm",
    ]
    body = found.index("Table 1 lists")  # after the summary and the contents
    places = [found.index(each, body) for each in order]
    assert places == sorted(places) and "Diagrams" not in found
    assert "Heading2" in {style.get(f"{W}val") for style in word_part(path).iter(f"{W}pStyle")}
    assert "Heading2" in {style.get(f"{W}styleId") for style in word_part(path, "styles").iter(f"{W}style")}


def test_a_figure_stands_in_its_own_section_however_the_keys_are_spelt(tmp_path):
    @procedure("Two bearings")
    def bearings(s):
        for prefix, name in (("b10", "Tenth"), ("b1", "First")):
            s.heading(f"{name} position")
            duty = {"radial_load": "2 kN", "dynamic_rating": "20 kN", "speed": "900 rpm"}
            s.scope(prefix).run(mc.bearings.life, name=name, **duty)

    found = words(mc.report(bearings(), tmp_path / "a.html"))
    assert (
        found.index("Tenth: life against")
        < found.index("First position")
        < found.index("First: life against")
    )


def test_common_knowledge_may_be_credited_without_a_number(tmp_path):
    @procedure("Lever")
    def lever(s):
        s.credit(MECHANICS)
        s.given("arm", "300 mm", k.LENGTH("a", "Arm"))

    assert "its data come from Mechanics." in words(mc.report(lever(), tmp_path / "a.html"))


def test_a_supervisor_finds_sizes_contents_and_whole_references(tmp_path):
    found = words(
        mc.report(mc.design(ROOT / "tests/release/designs/screw-conveyor.toml"), tmp_path / "a.html")
    )
    summary, conclusion = found.split("Contents")[0], found.split("Conclusion")[-1]
    assert all(size in summary for size in ("0.75 kW", "80 mm and 236 mm", "centres", "Ø25 mm", "rpm"))
    assert all(size in conclusion for size in ("Ø236 mm", "centres", "rpm", "8 mm × 7 mm × 20 mm", "6005"))
    assert "Pradnya Paramita, 2004" in conclusion and "Elementary geometry" not in found


def test_the_short_form_works_the_governing_twin_and_tabulates_the_other(tmp_path):
    calc = mc.cases.coffee_grinder()
    found = words(mc.report(calc, tmp_path / "a.html", short=True))
    worked, tabulated = found.split("Table 1 lists")[1].split("Parts that are worked alike")
    shorter, longer = sorted(("bearing1_life_hours", "bearing2_life_hours"), key=lambda key: calc[key].si)
    assert len(re.findall(r"\(\d+\) Life factor", worked)) == 1
    assert calc[shorter].text().split()[0].split("×")[0] in worked and str(calc[longer]) in tabulated


def test_a_failing_design_says_so(tmp_path):
    found = words(mc.report(machine("crusher"), tmp_path / "a.html"))
    assert found.count("The design fails: Shaft at the keyway.") == 2 and "✗ FAILS" in found
    assert "must be met before the machine is built. Shaft at the keyway." in found


def test_an_existing_report_is_kept_unless_it_is_to_be_replaced(tmp_path):
    (path := tmp_path / "a.html").write_bytes(b"mine")
    with pytest.raises(mc.InputError, match="already exists"):
        mc.report(wide(), path)
    assert path.read_bytes() == b"mine"
    assert "Scatter" in words(mc.report(wide(), path, replace=True))


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"path": "a.doc"}, r"\.docx, \.pdf, \.html"),
        ({"path": None}, "file name"),
        ({"path": "C:\tugas\a.pdf"}, "backslash"),
        ({"calc": "mixer"}, "Give a calculation"),
        ({"title": "x" * 251}, "at most 250"),
        ({"language": "fr"}, "language"),
    ],
)
def test_bad_input_is_refused(changes, message, tmp_path):
    with pytest.raises(mc.InputError, match=message):
        mc.report(**{"calc": wide(), "path": tmp_path / "a.html"} | changes)


@pytest.mark.parametrize(("module", "name"), [("pypandoc", "a.docx"), ("typst", "a.pdf")])
def test_without_the_extra_the_message_says_what_to_install(module, name, tmp_path, monkeypatch):
    monkeypatch.setitem(sys.modules, module, None)
    with pytest.raises(mc.InputError, match=r'pip install "\.\[report\]".*pypandoc-binary typst ezdxf'):
        check_destination(tmp_path / name)
