"""Lesson 1, worked through in Indonesian in a real JupyterLab, and then opened in English."""

import pytest
from browser import PATIENCE, course_server, offline_page
from lessons.sittings import SCROLL_TO
from playwright.sync_api import expect

pytestmark = [pytest.mark.browser, pytest.mark.slow]  # CI has test_coming_back.py's Indonesian sitting
expect.set_options(timeout=PATIENCE * 1000)

IN_FRONT = """path => {
    const tab = window.jupyterapp?.shell.currentWidget;
    return tab?.context?.path === path && tab.node.toggleAttribute("data-in-front", true);
}"""
# By cell: a word of its question, and the option or the number, worked by hand.
GUESSES = {
    "guess": ("Sebelum menghitung", "Sebesar gagang sapu"),
    "predict-reaction": ("Ke mana bantalan A", "Ke bawah"),
    "predict-km": ("Perhatikan baris pertama", "Karena poros berputar"),
    "predict-double": ("Misalkan", "26 % lebih besar"),
    "predict-steel": ("Pemasok", "Sama saja"),
    "predict-catch": ("tidak membawa buku", "Memeriksa satuannya"),
}
ANSWERS = {
    "ask-moment": ("Potong poros di B", "7980"),
    "ask-twist": ("dari segi puntiran", "33,7"),
    "exercise-1": ("menyerap 1,5 kW", "12175"),
    "exercise-2": ("Puli digeser keluar", "-27,58"),
    "exercise-4": ("tidak melebihi 0,25°", "43,0"),
    "exercise-5": ("satu rotor", "2222"),
}


def test_lesson_1_in_indonesian(browser, tmp_path):
    folder = tmp_path / "kuliah saya"
    folder.mkdir()
    with (
        course_server(folder, tmp_path / "account", "--language", "id") as lab,
        offline_page(browser) as page,
    ):

        def open_lesson(path, title):
            page.goto(lab.url(f"lab/tree/notebooks/{path}"))
            page.wait_for_function(IN_FRONT, arg=f"notebooks/{path}")
            tab = page.locator(".jp-NotebookPanel[data-in-front]")
            expect(tab).to_contain_text(title)
            tab.locator(".mc-wake").get_by_role("button").click()
            expect(tab.locator(".mc-wake")).to_be_hidden()
            return tab

        def card(cell, words):
            page.evaluate(SCROLL_TO, cell)
            return tab.locator(".mc-card", has_text=words)

        def answer(question, text):
            question.get_by_role("textbox").fill(text)
            question.get_by_role("textbox").press("Enter")
            return question

        tab = open_lesson("id/01-mixer.ipynb", "Pelajaran 1")
        for cell, (words, option) in GUESSES.items():
            card(cell, words).get_by_role("button", name=option).click()
            expect(tab.locator(".mc-card", has_text=words)).to_contain_text("✓ Ya.")
        page.evaluate(SCROLL_TO, "diameter-by-hand")
        expect(tab).to_contain_text("diameter minimum d = 19,7 mm")
        page.screenshot(path=tmp_path / "working.png")
        for cell, (words, number) in ANSWERS.items():
            expect(answer(card(cell, words), number)).to_contain_text("✓ Benar")
        wrong = answer(card("exercise-3", "Mungkin tarikan sabuknya"), "19,7")
        expect(wrong).to_contain_text("19,7 mm belum tepat.")
        expect(wrong).to_contain_text("Itu hasil untuk 210 kgf. Bagi dahulu nilai newtonnya dengan 9,81.")
        page.screenshot(path=tmp_path / "hint.png")
        expect(tab.locator("[data-mime-type='application/vnd.jupyter.stderr']")).to_have_count(0)

        page.on("dialog", lambda dialog: dialog.accept())  # "leave without saving?"
        tab = open_lesson("01-mixer.ipynb", "Lesson 1")
        expect(card("predict-steel", "A supplier offers")).to_contain_text("✓ Yes.")
        expect(card("ask-twist", "does twist need")).to_contain_text("✓ Right")
        expect(card("exercise-3", "Perhaps the belt pull")).to_contain_text("That is for 210 kgf.")
        assert page.blocked == []
