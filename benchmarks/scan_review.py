"""How long a grader waits for the server: `python -m benchmarks.scan_review`.

The store is filled directly, with placeholder pictures. The times are CPU times, with no network.
"""

import csv
import time
from collections.abc import Callable
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory

from pcrit.classroom.storage.quiz_folder import KEY_SHEET
from pcrit.classroom.students.identity import Student
from tests.classroom.samples import key_of
from tests.classroom.scanned.scanned_samples import UNREAD, scan
from tests.web.teach.teaching import Instructor

STUDENTS = 300
TEMPLATES = (
    "euler-load",
    "rank-the-ends",
    "critical-load-formula",
    "point-load-diagrams",
    "what-raises-the-load",
    "match-the-shape",
)
REVIEW = "/quizzes/quiz/scans/review/1b"


def report(name: str, request: Callable[[int], object], times: int) -> None:
    taken = []
    for number in range(times):
        start = time.process_time()
        request(number).raise_for_status()
        taken.append(time.process_time() - start)
    print(f"{name}: {1000 * median(taken):,.0f} ms")


def main() -> None:
    with TemporaryDirectory() as home:
        teacher = Instructor(Path(home))
        text = 'title = "Exam"\nscan = true\n' + "".join(
            f'[[problem]]\ntemplate = "{each}"\n' for each in TEMPLATES
        )
        key_of(teacher.folder, text, [Student(str(number)) for number in range(STUDENTS)])
        folder, first_pages = teacher.folder / "quiz", []
        with (folder / KEY_SHEET).open(encoding="utf-8-sig") as file:
            for row in csv.DictReader(file):
                unread = dict.fromkeys(("1b", "3a", "3b", "4b", "4c"), UNREAD)
                first_pages.append(scan(folder, row["student"], unread, range(1, 7), row.copy)[0].id)
        report("Opening the screen for the first time", lambda _: teacher.get(REVIEW), 1)
        report("Judging what is typed", lambda n: teacher.post(f"{REVIEW}/judge", student=n, text="62"), 21)
        report(
            "Saving, and showing the next answer",
            lambda n: teacher.post(REVIEW, grader="one", student=n, scans=first_pages[n], text="62"),
            21,
        )


if __name__ == "__main__":
    main()
