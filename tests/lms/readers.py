"""Reads exported files back and marks answers, by each system's rules and with none of pcrit's code."""

import re
from base64 import b64decode
from collections.abc import Callable
from dataclasses import dataclass, field
from html import unescape
from urllib.parse import unquote
from xml.etree import ElementTree
from zipfile import ZipFile

LETTERS = "abcdefghijklmnopqrstuvwxyz"
GAP = re.compile(r"\{(\d*):([A-Z_]+):(.*?)(?<!\\)\}", re.DOTALL)
RAISED = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻", "0123456789-")
NUMBER = r"-?\d+(?:\.\d+)?(?:e[-+]?\d+)?"


@dataclass
class Box:
    """`mark` takes a number in the part's unit, or letters such as 'B, A'; it gives credit and feedback."""

    points: float
    mark: Callable
    options: list[str] = field(default_factory=list)


@dataclass
class Question:
    title: str
    html: str
    """All that is seen before answering, options included."""
    boxes: dict[str, Box]
    solution: str
    files: dict[str, bytes]

    @property
    def code(self):
        return re.findall(r"Variant (\w{4}-\w{4})", self.html)[-1]


def words(html):
    return " ".join(unescape(re.sub(r"<[^>]*>", "", re.sub(r"<br ?/>|</p>", " ", html))).split())


def label_of(option):
    return words(option).partition(".")[0]


def parsed(data):
    root = ElementTree.fromstring(data)
    for node in root.iter():
        node.tag = node.tag.rpartition("}")[2]
    return root


def unzipped(path):
    with ZipFile(path) as archive:
        assert len(set(archive.namelist())) == len(archive.namelist())
        return {name: archive.read(name) for name in archive.namelist()}


def pictures_in(html):
    return [unquote(source) for source in re.findall(r'<img[^>]* src="([^"]*)"', html)]


def read(target, path):
    return {"moodle": read_moodle, "canvas": read_canvas, "qti21": read_qti21}[target](path)


def read_moodle(path):
    return [_cloze(node) for node in parsed(path.read_bytes()) if node.get("type") == "cloze"]


def _cloze(node):
    files = {}
    for place in ("questiontext", "generalfeedback"):
        own = {f"@@PLUGINFILE@@/{f.get('name')}": b64decode(f.text) for f in node.findall(f"{place}/file")}
        assert set(pictures_in(node.findtext(f"{place}/text"))) == set(own)
        files |= own
    text = node.findtext("questiontext/text")
    assert not re.search(r"\{#\d+\}", text)
    boxes = [_gap(*gap) for gap in GAP.findall(text)]
    assert sum(box.points for box in boxes) > 0
    shown = iter(boxes)
    html = GAP.sub(lambda _: "".join(f"<p>{each}</p>" for each in next(shown).options) or "<input/>", text)
    by_letter = dict(zip(LETTERS, boxes, strict=False))
    return Question(node.findtext("name/text"), html, by_letter, node.findtext("generalfeedback/text"), files)


def _gap(weight, kind, content):
    answers = []
    for alternative in content.split("~"):
        share, *texts = re.fullmatch(r"(?:=|%([\d.]+)%)(.+?)(?<!\\)#(.*)", alternative, re.DOTALL).groups()
        answer, feedback = (unescape(text).replace("\\}", "}").replace("\\#", "#") for text in texts)
        answers.append((float(share or 100) / 100, answer, words(feedback)))
    assert any(credit == 1 for credit, *_ in answers)

    def matches(answer, given):
        if kind != "NUMERICAL":
            return label_of(answer) == given
        if answer == "*":
            return True
        value, reach = map(float, re.fullmatch(f"({NUMBER}):({NUMBER})", answer).groups())
        return abs(given - value) <= reach + 1e-14 * max(1, abs(value))

    def mark(given):
        return next((credit, feedback) for credit, answer, feedback in answers if matches(answer, given))

    assert kind in ("NUMERICAL", "MULTICHOICE", "MULTICHOICE_V")
    return Box(int(weight), mark, [] if kind == "NUMERICAL" else [answer for _, answer, _ in answers])


def read_canvas(path):
    """One question for each item."""
    files = unzipped(path)
    (name,) = [
        resource.find("file").get("href")
        for resource in parsed(files["imsmanifest.xml"]).iter("resource")
        if resource.get("type") == "imsqti_xmlv1p2"
    ]
    files = {f"$IMS-CC-FILEBASE$/{name}": data for name, data in files.items()} | {"": files[name]}
    return [
        _canvas_item(item, float(group.findtext(".//points_per_item")), files)
        for group in parsed(files[""]).findall("assessment/section/section")
        for item in group.findall("item")
    ]


def _canvas_item(item, points, files):
    text = item.findtext("presentation/material/mattext")
    options = {each.get("ident"): each.findtext(".//mattext") for each in item.findall(".//render_choice/*")}
    said = {each.get("ident"): each.findtext(".//mattext") for each in item.findall("itemfeedback")}
    assert {each.get("linkrefid") for each in item.iter("displayfeedback")} == set(said)
    power = re.search(r"in units of 10⁻(\S+?)[ .]", text)
    scale = 10 ** int(power[1].translate(RAISED)) if power else 1

    def mark(given):
        if options:
            (ident,) = [ident for ident, option in options.items() if label_of(option) == given]
            right = [c.findtext(".//varequal") for c in item.iter("respcondition") if c.findtext("setvar")]
            return float(ident in right), words(said.get(f"{ident}_fb", ""))
        # Canvas takes every range for a right one, whatever its score, and may round what is typed.
        tests = [test for test in item.iter("conditionvar") if test.find("other") is None]
        typed = round(given * scale, 4)
        right = any(float(t.findtext("vargte")) <= typed <= float(t.findtext("varlte")) for t in tests)
        if right:
            return 1.0, words(said["correct_fb"])
        return 0.0, _looked_up(said["general_incorrect_fb"], given * scale)

    html = text + "".join(options.values())
    box = {re.match(r"\d+([a-z])", item.get("title"))[1]: Box(points, mark, list(options.values()))}
    pictures = {name: files[name] for name in pictures_in(html + "".join(said.values()))}
    return Question(item.get("title"), html, box, said["general_fb"], pictures)


def _looked_up(feedback, typed):
    """Every wrong answer gets one list. A student reads its heading, and the line with the nearest number."""
    heading, *lines = (words(each) for each in feedback.split("<li>"))
    gaps = []
    for line in lines:
        written = re.match(r"About ([^:]+):", line)[1].replace(" ", "").replace("−", "-").replace("×10", "e")
        ends = [float(end.translate(RAISED)) for end in written.split("to")]
        gaps.append(max(ends[0] - typed, typed - ends[-1], 0))
    reach = min(min(gaps, default=0) + 0.005 * abs(typed), 0.01 * abs(typed))
    return " ".join([heading, *(line for line, gap in zip(lines, gaps, strict=True) if gap <= reach)])


def read_qti21(path):
    files = unzipped(path)
    references = parsed(files["test.xml"]).iter("assessmentItemRef")
    return [_qti_item(parsed(files[reference.get("href")]), files) for reference in references]


def _qti_item(item, files):
    messages = {each.get("identifier"): "".join(each.itertext()) for each in item.iter("feedbackInline")}
    for paragraph in item.iter("p"):
        for hidden in paragraph.findall("feedbackInline"):
            paragraph.remove(hidden)
    html, solution = (
        ElementTree.tostring(item.find(name), "unicode") for name in ("itemBody", "modalFeedback")
    )
    pairs = zip(item.findall("responseDeclaration"), item.iter("responseCondition"), strict=True)
    boxes = {letter: _qti_box(item, *pair, messages) for letter, pair in zip(LETTERS, pairs, strict=False)}
    pictures = {name: files[name] for name in pictures_in(html + solution)}
    return Question(item.get("title"), html, boxes, solution, pictures)


def _qti_box(item, declaration, condition, messages):
    choices = item.findall(f".//*[@responseIdentifier='{declaration.get('identifier')}']/simpleChoice")
    options = ["".join(ElementTree.tostring(choice, "unicode")) for choice in choices]
    names = {
        label_of(option): choice.get("identifier") for option, choice in zip(options, choices, strict=True)
    }
    arranged = sorted if declaration.get("cardinality") == "multiple" else list

    def holds(test, given):
        if test.tag == "and":
            return all(holds(each, given) for each in test)
        if test.tag == "match":
            wanted = declaration.iter("value") if test[1].tag == "correct" else [test[1]]
            return arranged(each.text for each in wanted) == arranged(names[n] for n in given.split(", "))
        return {"gte": given >= float(test[1].text), "lte": given <= float(test[1].text)}[test.tag]

    def earned(branch):
        return float(branch.findtext("setOutcomeValue/sum/baseValue", "0"))

    points = max(map(earned, condition))

    def mark(given):
        branch = next(each for each in condition if each.tag == "responseElse" or holds(each[0], given))
        return earned(branch) / (points or 1), messages[branch[-1].findtext("baseValue")]

    return Box(points, mark, options)
