"""`pcrit scan`, from printed papers to a report and marks."""

import json
import sys

from tests.scans.needs import MODEL

# isort: split
import numpy as np
from PIL import Image

from pcrit.classroom.scanned.scan_store import ScanStore
from pcrit.scans.scan_batch import scan_files
from tests.scans.filled_papers import FilledPaper, blank_back, copied, photographed, write_pdf
from tests.scans.printed_quiz import ANN, ZOE, pairs, pcrit, print_quiz, scanned


def readings(folder, student):
    with ScanStore(folder) as store:
        return {label: boxes[-1].reading for (_, label), boxes in store.boxes(student).items()}


def stored(folder):
    with ScanStore(folder) as store:
        return store.pages(), store.boxes(), sorted(path.name for path in folder.rglob("*.jpg"))


def test_a_pile_is_sorted_out_and_a_second_batch_adds_to_it(folder, tmp_path):
    ann, zoe = FilledPaper(folder, ANN).pages, FilledPaper(folder, ZOE).pages
    other = FilledPaper(print_quiz(tmp_path / "other", head="seed = 2\nscan = true"), ANN).pages[0]
    pile = [copied(page, n, dpi=150) for n, page in enumerate([zoe[1], ann[1], other, ann[0], ann[1]])]
    first = write_pdf(tmp_path / "first.pdf", [*pile, blank_back(ann[0])])
    report = scanned(folder, first)
    assert pairs(report["pages"]) == [(ZOE, 2), (ANN, 2), (ANN, 1), (ANN, 2)]
    assert [(each["file"], each["index"]) for each in report["pages"]] == [
        (str(first), n) for n in (1, 2, 4, 5)
    ]
    assert report["missing"] == [{"student": ZOE, "page": 1, "parts": ["1a", "1b", "1c"]}]
    assert [(each["index"], each["first"]["index"]) for each in report["repeated"]] == [(5, 2)]
    assert [(each["index"], "another quiz" in each["reason"]) for each in report["unplaced"]] == [(3, True)]
    assert [(each["index"], each["blank"]) for each in report["set_aside"]] == [(6, True)]

    before = stored(folder)
    (tmp_path / "renamed.pdf").write_bytes(first.read_bytes())
    assert scanned(folder, tmp_path / "renamed.pdf", first) == report
    assert stored(folder) == before
    said = pcrit("scan", folder).output
    assert "Zoe Sample" in said
    assert "page 1, with 1a, 1b, 1c." in said
    assert "It follows page 2 of Ann Sample" in said

    (tmp_path / "photos").mkdir()
    Image.fromarray(photographed(zoe[0], 1, longest=1800)).convert("RGB").save(
        tmp_path / "photos" / "IMG_1.JPG"
    )
    (tmp_path / "photos" / "Thumbs.db").write_text("not a scan")
    assert scanned(folder, tmp_path / "photos")["missing"] == []
    settled = scanned(folder, "--set-aside", 3, "--set-aside", 5)
    assert (len(settled["pages"]), settled["repeated"], settled["unplaced"]) == (4, [], [])


def test_only_a_right_answer_counts_unseen_and_a_model_may_come_later(tmp_path):
    folder = print_quiz(tmp_path, "weasyprint")
    # The key is 125,664 mm⁴, 62.0 kN and 49.3 MPa.
    paper = FilledPaper(folder, ANN, 3).fill({"1a": "125664", "1b": "-62.0", "1c": "49,3"}).work()
    scan = write_pdf(tmp_path / "scan.pdf", [copied(paper.pages[0])])
    scanned(folder, scan)
    assert {(each.text, each.empty) for each in readings(folder, ANN).values()} == {("", False)}
    assert scanned(folder, scan, "--model", MODEL)["repeated"] == []
    assert [each.text for each in readings(folder, ANN).values()] == ["125664", "-62.0", "49,3"]
    assert "2 answers accepted" in pcrit("scan", folder).output


def test_late_papers_and_large_type_are_read_beside_the_first_printing(tmp_path):
    folder = print_quiz(tmp_path, head="seed = 1\nscan = true\nversions = 1\npaper = 'letter'")
    assert pcrit("add", folder, "099", "--name", "Late Sample").exit_code == 0
    assert pcrit("reprint", folder, ZOE, "--large").exit_code == 0
    large = FilledPaper(folder, ZOE).fill({"2a": "C"})
    page = large.place("2a", "C").page
    pages = [FilledPaper(folder, "099").pages[0], FilledPaper(folder, ANN).pages[0], large.pages[page - 1]]
    first, *rest = (Image.fromarray(copied(each, 5, one_bit=True)).convert("1") for each in pages)
    first.save(tmp_path / "scan.tif", compression="group4", save_all=True, append_images=rest)
    seen = []
    report = scan_files(
        folder, [tmp_path / "scan.tif"], progress=lambda *at: seen.append(at), names=["upload"]
    )
    assert seen == [(0, 3), (1, 3), (2, 3), (3, 3)]
    assert pairs(report.as_json()["pages"]) == [("099", 1), (ANN, 1), (ZOE, page)]
    assert {each.file for each in report.placed} == {"upload"}
    assert len(large.pages) > 2
    assert sum(each.student == ZOE for each in report.missing) == len(large.pages) - 1
    assert (readings(folder, ZOE)["2a"].text, readings(folder, ZOE)["2a"].confident) == ("C", True)


def test_a_page_with_no_code_is_placed_by_hand(folder, tmp_path):
    paper = FilledPaper(folder, ANN).fill({"2a": "B"})
    paper.spoil_codes(2, range(4))
    loose = np.full_like(paper.pages[0], 255)
    loose[600:1200:40, 300:900] = 0
    scan = write_pdf(tmp_path / "scan.pdf", [copied(paper.pages[1], turns=2), loose])
    assert [each["reason"] for each in scanned(folder, scan)["unplaced"]] == ["No code could be read."] * 2
    for words, message in (
        ((9, ANN, 1), "no scanned page 9"),
        ((1, "7x", 1), "no student"),
        ((1, ANN, 3), "1 to 2"),
    ):
        assert message in pcrit("scan", folder, "--place", *words).output
    assert "boxes were not found" in pcrit("scan", folder, "--place", 2, ANN, 1).output
    report = scanned(folder, "--place", 1, ANN, 2, "--place", 2, ANN, 0)
    assert (pairs(report["pages"]), report["unplaced"]) == ([(ANN, 2), (ANN, 0)], [])
    assert readings(folder, ANN)["2a"].text == "B"
    assert scanned(folder, scan) == report


def test_a_quiz_without_codes_is_refused(tmp_path):
    result = pcrit("scan", print_quiz(tmp_path, head="seed = 1"), tmp_path / "quiz" / "papers.pdf")
    assert (result.exit_code, "`scan = true`" in result.output) == (1, True)


def test_papers_need_no_extra_and_scanning_names_it(tmp_path, monkeypatch):
    for name in ("cv2", "zxingcpp", "pypdfium2", "numpy"):
        monkeypatch.setitem(sys.modules, name, None)
    folder = print_quiz(tmp_path)
    assert 'pip install ".[scan]"' in pcrit("scan", folder, folder / "papers.pdf").output


def test_a_newer_printing_is_refused(folder):
    path = next((folder / "printings").glob("*.json"))
    path.write_text(json.dumps(json.loads(path.read_text()) | {"version": 2}))
    assert "Upgrade pcrit" in pcrit("scan", folder, folder / "papers.pdf").output
    assert not (folder / "kept").exists()
