"""course.json: what a course keeps from one quiz to the next."""

from collections.abc import Mapping
from dataclasses import asdict, dataclass, field, fields
from functools import cached_property
from pathlib import Path

from pcrit.classroom.storage.json_files import loaded_json, save_json
from pcrit.classroom.students.identity import Student

COURSE_FILE = "course.json"
_FORMAT, _VERSION = "pcrit-course", 1


@dataclass(frozen=True, slots=True)
class Accommodation:
    extra_minutes: int = 0
    """Added to every deadline."""
    large_type: bool = False


@dataclass(frozen=True)
class CourseRecord:
    title: str
    secret: str
    """Opens the instructor's pages."""
    students: tuple[Student, ...] = ()
    accommodations: Mapping[str, Accommodation] = field(default_factory=dict)
    """By student's id. One outlasts a roster that leaves the student out by mistake."""
    online: tuple[str, ...] = ()
    """The quiz folders whose links are served, from the course's folder."""

    @cached_property
    def by_id(self) -> dict[str, Student]:
        return {student.id: student for student in self.students}

    @property
    def sections(self) -> list[str]:
        return sorted({student.section for student in self.students} - {""})


def save_course(record: CourseRecord, folder: Path) -> None:
    names = [each.name for each in fields(Student)]  # `asdict` is slow, and each first launch saves.
    students = [{name: text for name in names if (text := getattr(each, name))} for each in record.students]
    content = {
        "title": record.title,
        "secret": record.secret,
        "online": list(record.online),
        "accommodations": [{"student": who, **asdict(each)} for who, each in record.accommodations.items()],
        "students": students,
    }
    save_json(folder / COURSE_FILE, _FORMAT, _VERSION, content)


def load_course(folder: Path) -> CourseRecord:
    with loaded_json(folder / COURSE_FILE, _FORMAT, _VERSION) as content:
        if not isinstance(content["secret"], str) or len(content["secret"]) < 16:
            raise ValueError("its secret is too short")
        return CourseRecord(
            str(content["title"]),
            content["secret"],
            tuple(
                Student(**{name: str(text) for name, text in each.items()}) for each in content["students"]
            ),
            {
                each["student"]: Accommodation(int(each["extra_minutes"]), bool(each["large_type"]))
                for each in content["accommodations"]
            },
            tuple(map(str, content["online"])),
        )
