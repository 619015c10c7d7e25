"""New files in a course: a quiz file, a copy of a template, a picture, and names for them."""

import re
import unicodedata
from collections.abc import Mapping, Sequence
from importlib.resources import files
from itertools import count
from pathlib import Path

from pcrit.classroom.course.confinement import inside, is_inside
from pcrit.classroom.course.course_quizzes import BANKS, TEMPLATES, find_quizzes
from pcrit.classroom.course.edited_file import EditedFile
from pcrit.classroom.course.quiz_edits import Edit, edited
from pcrit.classroom.course.template_search import Summary, catalogue_of
from pcrit.classroom.quizzes.quiz_file import quiz_file_of
from pcrit.classroom.students.file_names import FileNamer
from pcrit.errors import PcritError, quoted
from pcrit.templates.file_loader import MAX_IMAGE_BYTES, MAX_TEMPLATE_BYTES, load_template_file, read_file

LONGEST_NAME = 60
PICTURE_ENDINGS = (".png", ".jpg", ".jpeg", ".svg")


def name_from(title: str) -> str:
    """'Week 5: Torsion' gives week-5-torsion, which is safe in a file's name and in an address."""
    letters = unicodedata.normalize("NFC", title.lower().removesuffix(".toml"))
    words = "".join(c if unicodedata.category(c)[0] in "LMN" else " " for c in letters).split()
    name = "-".join(words).encode()[:LONGEST_NAME].decode(errors="ignore").strip("-")
    return name if not name or FileNamer().name(name) == name else f"{name}-1"


def free_quiz_path(root: Path, title: str, folder: Path | None = None) -> Path:
    """Its name is no other quiz's, and no folder's, since its papers will need one of that name."""
    taken = {quiz.name.casefold() for quiz in find_quizzes(root)} | {TEMPLATES, BANKS}
    taken |= {each.name.casefold().removesuffix(".toml") for each in (folder or root).iterdir()}
    return (folder or root) / f"{_free(name_from(title) or 'quiz', taken)}.toml"


def new_quiz(root: Path, title: str, settings: Mapping[str, str], ids: Sequence[str]) -> EditedFile:
    """Not yet on the disk. With no title it is named Quiz, Quiz 2 and so on."""
    path = free_quiz_path(root, title)
    content = {"title": title or path.stem.replace("-", " ").capitalize(), **settings}
    quiz_file_of(content, path)
    edits = [Edit("set", pair) for pair in content.items()]
    return edited(EditedFile(path, b""), edits + [Edit("add", ({"template": name},)) for name in ids])


def free_template_id(root: Path, wanted: str) -> str:
    return _free(name_from(wanted), {each.id.casefold() for each in catalogue_of(root)})


def _free(name: str, taken: set[str]) -> str:
    names = (f"{name}-{number}" if number > 1 else name for number in count(1))
    return next(each for each in names if each.casefold() not in taken)


def copy_template(root: Path, model: Summary | None, new_id: str) -> Path:
    """With no model, the one that `pcrit new` starts from."""
    if (
        not re.fullmatch(r"\w[\w-]*", new_id)
        or len(new_id) > LONGEST_NAME
        or FileNamer().name(new_id) != new_id
    ):
        raise PcritError(
            f"{quoted(new_id)} cannot be an id. Use up to {LONGEST_NAME} letters, digits and hyphens, "
            "as in tent-pole."
        )
    if new_id.casefold() in (each.id.casefold() for each in catalogue_of(root)):
        raise PcritError(f"a template is named {quoted(new_id)} already. Choose another id.")
    if model:
        data = EditedFile.read(model.path, MAX_TEMPLATE_BYTES).data
    else:
        starter = files("pcrit.authoring").joinpath("starter.toml").read_bytes()
        # Its comments point to commands, where the page has their like.
        data = re.sub(rb"# Try it with `.*\n", b"", starter).replace(
            b"`pcrit formulas`", b"The editor's page"
        )
    # Beside its model, where that is the course's own, so that it finds the same pictures.
    folder = model.path.parent if model and model.is_own else root / TEMPLATES
    pictures = load_template_file(model.path).source.images if model and not model.is_own else {}
    inside(root, folder, TEMPLATES)
    if any(_differs(root, folder / name, picture) for name, picture in pictures.items()):
        folder /= new_id
    for name, picture in pictures.items():
        if not inside(root, folder / name).exists():
            EditedFile(folder / name, picture).create()
    copy = EditedFile(inside(root, folder / f"{new_id}.toml"), data)
    copy.create()
    return copy.path


def add_picture(template: Path, picture: Path) -> str:
    """Beside the template, under a name that replaces nothing. Gives that name."""
    ending = picture.suffix.lower()
    if ending not in PICTURE_ENDINGS:
        raise PcritError(f"{quoted(picture.name)} is not a PNG, JPEG or SVG picture.")
    data = read_file(picture, MAX_IMAGE_BYTES)
    taken = {each.stem.casefold() for each in template.parent.iterdir() if each.suffix.lower() == ending}
    name = _free(name_from(picture.stem) or "picture", taken) + ending
    EditedFile(template.with_name(name), data).create()
    return name


def _differs(root: Path, path: Path, data: bytes) -> bool:
    return not is_inside(root, path) or (path.exists() and not (path.is_file() and path.read_bytes() == data))
