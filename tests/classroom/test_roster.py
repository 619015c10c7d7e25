import pytest

from pcrit.classroom.file_names import FileNamer
from pcrit.classroom.identity import Layout, Student
from pcrit.classroom.roster import numbered_roster, read_roster
from pcrit.errors import PcritError
from tests.classroom.samples import write

CANVAS = """Student,ID,SIS User ID,SIS Login ID,Section,Struts (881)
,,,,,Manual Posting
    Points Possible,,,,,10
"Lee, Ann",501,007,alee,B,
"Student, Test",999,,5f3a,B,
"""
MOODLE = "First name,Last name,ID number,Email address,Groups\nAnn,Lee,007,ann@example.edu,B\n"
BLACKBOARD = (
    '"Last Name"\t"First Name"\t"Username"\t"Student ID"\t"Last Access"\n"Lee"\t"Ann"\t"alee"\t"007"\t""\n'
)


def roster(tmp_path, text, **columns):
    return read_roster(write(tmp_path / "roster.csv", text), Layout(columns))


@pytest.mark.parametrize(
    ("text", "student"),
    [
        (CANVAS, Student("007", "Lee, Ann", "", "alee", "501", "B")),
        (MOODLE, Student("007", "Ann Lee", "ann@example.edu", section="B")),
        (BLACKBOARD, Student("007", "Ann Lee", username="alee")),
        ("NAME;Roll No.\nAnn Lee;007\n", Student("007", "Ann Lee")),
        ("student,name\n007,Ann Lee\n", Student("007", "Ann Lee")),
        ("Vorname,Nachname,Matrikelnummer\nAnn,Lee,007\n", Student("007", "Ann Lee")),
        ("E-mail\nann@example.edu\n", Student("ann@example.edu", email="ann@example.edu")),
        ("name\nLee, Ann\n", Student("Lee, Ann", "Lee, Ann")),
        ("Ann Lee\n", Student("Ann Lee", "Ann Lee")),
    ],
)
def test_layouts(tmp_path, text, student):
    assert roster(tmp_path, text).students == (student,)


def test_a_column_map_reads_the_rest(tmp_path):
    text = "Opiskelija,Nimi\n007,Ann Lee\n"
    with pytest.raises(PcritError, match="--column"):
        roster(tmp_path, text)
    assert roster(tmp_path, text, Opiskelija="student", Nimi="name").students == (Student("007", "Ann Lee"),)


def test_two_students_with_one_name_get_a_paper_each(tmp_path):
    found = roster(tmp_path, "name\nSam Lee\nSam Lee\n")
    assert [(each.id, each.name) for each in found.students] == [
        ("Sam Lee", "Sam Lee"),
        ("Sam Lee (2)", "Sam Lee"),
    ]
    assert "row 3" in found.notes[0]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("id,name\n1,Ann\n1,Bo\n", "row 3: the id '1' is a duplicate of row 2"),
        ("id,name\n", "no students"),
        ("id,name,section\n,,B\n", "row 2: there is no id"),
        (f"id,name\n1,{'x' * 501}\n", "row 2: .* limit"),
    ],
    ids=["duplicate", "no-rows", "no-id", "long-name"],
)
def test_faults_name_the_row(tmp_path, text, message):
    with pytest.raises(PcritError, match=message):
        roster(tmp_path, text)


def test_too_many_copies():
    with pytest.raises(PcritError, match="limit"):
        numbered_roster(10**9)


def test_file_names_are_legal_everywhere_and_never_clash():
    ids = ["../x", "..\\x", "x", "X", "a:b", "a?b", "nul", "COM1.txt", ".", "-rf", "é", "e\u0301", "李" * 300]
    names = list(map(FileNamer().name, ids))
    assert len({name.casefold() for name in names}) == len(ids)
    for name in names:
        assert not set(name) & set('/\\:*?"<>|')
        assert name[0] not in ".-"
        assert name.split(".")[0].lower() not in ("nul", "com1")
        assert len(name.encode()) < 200


@pytest.mark.parametrize("name", ["0042", "O'Neil", "Zoë", "李明", "ann@example.edu"])
def test_a_safe_id_is_its_own_file_name(name):
    assert FileNamer().name(name) == name
