"""From a printed paper to a mark, by the instructor's pages alone."""

from tests.scans.needs import MODEL  # isort: skip
from tests.classroom.samples import PINNED, STUDENTS, graded, key_of
from tests.scans.filled_papers import FilledPaper, copied, write_pdf
from tests.web.teach.teaching import Instructor, words

SCANS = "/quizzes/quiz/scans"


def test_a_dropped_file_is_read_and_a_page_with_no_code_is_placed_by_hand(tmp_path):
    teacher = Instructor(tmp_path)
    key_of(teacher.folder, f"scan = true\n{PINNED}", STUDENTS[:1], ("pdf",))
    folder = teacher.folder / "quiz"
    paper = FilledPaper(folder, "007").fill({"1b": "62.0", "2b": "0.431"})
    last = paper.place("2b").page
    paper.spoil_codes(last, range(4))
    write_pdf(tmp_path / "pile.pdf", map(copied, paper.pages))
    assert "Drop one recogniser together" in words(teacher.upload(f"{SCANS}/upload", {"rec.onnx": b"x"}))
    files = {"inference.onnx": MODEL.read_bytes(), "inference.yml": b"Global: {}"}
    page = words(
        teacher.upload(f"{SCANS}/upload", files | {"pile.pdf": (tmp_path / "pile.pdf").read_bytes()})
    )
    assert {name: (teacher.folder / name).read_bytes() for name in files} == files
    assert "pre-filled by inference.onnx" in page
    assert f"pile.pdf , page {last} No code could be read" in page
    assert "There is no scan of this box" in words(teacher.get(f"{SCANS}/review/2b?student=007"))
    page = words(teacher.post(f"{SCANS}/pages/{last}", likely=f"{last} 007"))
    assert f"is page {last} of Ann Lee (007)." in page
    assert "Missing pages" not in page
    assert teacher.get(f"{SCANS}/pages/{last}/boxes/2b").headers["content-type"].startswith("image/")
    teacher.post(f"{SCANS}/review/2b", student="007", scans=last, text="0.431")
    assert graded(folder)["students"][0]["parts"]["2b"]["score"] == 4
