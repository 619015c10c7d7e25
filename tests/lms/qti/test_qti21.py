"""The package's form, and its items scored by Citolab's player, which shares nothing with pcrit."""

import re
import shutil
from itertools import zip_longest

import pytest

from pcrit.problems.problem import LETTERS
from tests.lms.readers import parsed, unzipped
from tests.lms.samples import EVERY_KIND, STRUT, exported, lacking, mistaken_values
from tests.samples import TOP

PLAYER = TOP / "node_modules/@citolab/qti-components/cdn/index.global.js"
LOAD = """async (xml) => {
    const copy = (node) => {
        if (node.nodeType !== Node.ELEMENT_NODE) return document.createTextNode(node.textContent);
        const made = node.namespaceURI.includes("MathML")
            ? document.createElementNS(node.namespaceURI, node.localName)
            : document.createElement(node.localName);
        for (const { name, value } of node.attributes) made.setAttribute(name, value);
        made.append(...[...node.childNodes].map(copy));
        return made;
    };
    window.item = copy(new DOMParser().parseFromString(xml, "text/xml").documentElement);
    document.body.replaceChildren(item);
    await Promise.all([...document.querySelectorAll("*")].map((node) => node.updateComplete));
}"""
SCORE = """(attempts) => attempts.map((responses) => {
    for (const [name, value] of Object.entries(responses)) item.updateResponseVariable(name, value);
    item.processResponse();
    return Number(item.variables.find((variable) => variable.identifier === "SCORE").value);
})"""


@pytest.fixture(scope="module")
def play():
    """Loads an item into the player, and gives the page."""
    try:
        from playwright.sync_api import sync_playwright
        from qti_convert import upgrade_qti2_to_qti3
    except ImportError as error:
        lacking(f"{error.name} is not installed: pip install -e '.[dev]'")
    if not PLAYER.exists():
        lacking("the QTI player is not installed: run .ci/qti-player")
    if not shutil.which("chromium"):
        lacking("Chromium is not installed")
    with sync_playwright() as driver:
        page = driver.chromium.launch(executable_path=shutil.which("chromium")).new_page(offline=True)
        page.add_script_tag(path=PLAYER)

        def load(bank, code):
            (xml,) = [data for name, data in unzipped(bank.path).items() if code.replace("-", "") in name]
            page.evaluate(LOAD, upgrade_qti2_to_qti3(xml.decode()))
            return page

        yield load


def test_a_student_types_answers_and_reads_the_feedback(play, tmp_path):
    bank = exported(tmp_path, "qti21", f"[marking]\nmistake_credit = 0.25\n{STRUT}")
    page = play(bank, bank.questions[0].code)
    assert page.get_by_text("polar moment").filter(visible=True).count() == 0
    for box, typed in zip(page.locator("input").all(), ("1.26e5", "124", ""), strict=True):
        box.fill(typed)
        box.press("Tab")
    assert page.evaluate(SCORE, [{}]) == [1.5]
    page.get_by_text("polar moment").filter(visible=True).wait_for()


def test_the_player_scores_every_kind_of_part(play, tmp_path):
    bank = exported(tmp_path, "qti21", 'problems = ["own.toml"]', template=EVERY_KIND)
    ((question, _, problem),) = bank
    (formula,) = [letter for letter in "ABCDE" if question.boxes["a"].mark(letter)[0]]
    order = [f"option_d{LETTERS[place]}" for place in problem.part("d").right]
    attempts = [
        {},
        {"RESPONSE_a": f"option_a{formula}"},
        {"RESPONSE_b": "option_bB"},
        {"RESPONSE_c": ["option_cA"], "RESPONSE_d": order[::-1]},
        {"RESPONSE_c": ["option_cC", "option_cA"], "RESPONSE_d": order},
    ]
    assert play(bank, question.code).evaluate(SCORE, attempts) == [0, 1, 2, 2, 4]


@pytest.mark.parametrize("template", ["euler-load", "size-stock", "match-the-shape", "find-error:weak-axis"])
def test_the_player_accepts_the_key_and_refuses_each_mistake(play, template, tmp_path):
    bank = exported(tmp_path, "qti21", f'problems = ["{template}"]')
    ((question, _, problem),) = bank
    key = {f"RESPONSE_{part.letter}": right_response(part) for part in problem.parts}
    numeric = [part for part in problem.parts if part.kind == "numeric"]
    attempts, expected = [key], [problem.points]
    # The player is slow, so each attempt has a mistake in every part that has one left.
    for values in zip_longest(*({value for _, value in mistaken_values(problem, p)} for p in numeric)):
        wrong = {part: value for part, value in zip(numeric, values, strict=True) if value}
        attempts.append(key | {f"RESPONSE_{part.letter}": repr(value) for part, value in wrong.items()})
        expected.append(problem.points - sum(part.points for part in wrong))
    assert play(bank, question.code).evaluate(SCORE, attempts) == list(map(float, expected))


def right_response(part):
    if part.kind == "numeric":
        return part.key_quantity.source.partition(" ")[0]
    return f"option_{part.letter}{LETTERS[part.right[0]]}"


def test_the_test_picks_one_item_for_each_problem(tmp_path):
    files = unzipped(exported(tmp_path, "qti21", 'problems = ["euler-load", "weak-axis"]', 3).path)
    manifest = parsed(files["imsmanifest.xml"])
    assert {node.get("href") for node in manifest.iter("file")} == set(files) - {"imsmanifest.xml"}
    resources = {node.get("identifier") for node in manifest.iter("resource")}
    assert len({node.get("identifierref") for node in manifest.iter("dependency")} & resources) == 6
    sections = parsed(files["test.xml"]).findall("testPart/assessmentSection")
    assert [(s.find("selection").get("select"), len(s.findall("assessmentItemRef"))) for s in sections] == [
        ("1", 3)
    ] * 2


def test_items_keep_to_the_xhtml_that_qti_allows(tmp_path):
    quiz = 'problems = ["own.toml", "match-the-shape", "find-error:euler-load"]'
    files = unzipped(exported(tmp_path, "qti21", quiz, template=EVERY_KIND).path)
    for item in (parsed(data) for name, data in files.items() if name.startswith("item")):
        order = "".join(f"{child.tag} " for child in item)
        assert re.fullmatch(
            "(responseDeclaration )+(outcomeDeclaration )+itemBody responseProcessing modalFeedback ", order
        )
        body = item.find("itemBody")
        assert {child.tag for child in body} <= {"p", "ol", "choiceInteraction", "orderInteraction"}
        assert not any((body.text, *(child.tail for child in body)))
        assert not item.findall(".//*[@style]")
        assert all(picture.get("alt") for picture in item.iter("img"))
        declared = [*item.findall("*[@cardinality]"), *item.iter("simpleChoice")]
        assert len({node.get("identifier") for node in declared}) == len(declared)
