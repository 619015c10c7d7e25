import pytest

from pcrit.classroom.students.file_names import FileNamer
from pcrit.classroom.students.identity import Layout, Student
from pcrit.classroom.students.roster import numbered_roster, read_roster
from pcrit.errors import PcritError
from tests.classroom.samples import write
from tests.classroom.sheets.samples import write_tabs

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


def ids(found):
    return [student.id for student in found.students]


TWO = "Student ID,Name,Role,Status,Mark\n0041,Ann Lee,Student,Enrolled,5\n0042,Zoë Roy,Student,Enrolled,7\n"


@pytest.mark.parametrize(
    "row",
    [
        "Total students: 2",
        "Total,2",
        "TOTAL:,,,,12",
        ",Class average,,,6",
        "Mean,,,,6",
        ",,,,12",
        ",,,Total,12",
        "2 students",
        "N = 2",
        "Generated on 3 March 2027 at 10:00",
        "Page 1 of 1",
        "*** End of report ***",
        "Confidential - do not pass on",
        "-----,-----",
        "Section B",
        "Gesamt: 2",
        "Instructor: Dr Sample",
        "0099,Tia Sample (TA)",
        "0099,Tia Sample (dropped)",
        *(
            f"0099,Tia Sample,{role}"
            for role in ("Staff", "TA", "TaEnrollment", "Non-editing teacher", "Observer")
        ),
        '0099,Tia Sample,"Teacher, Manager"',
        "0099,Tia Sample,Graduate Student Instructor",
        "0099,Tia Sample,Teaching Assistant (TA)",
        "0099,Tia Sample,Instructor of Record",
        "0099,Tia Sample,Primary Instructor",
        *(f"0099,Tia Sample,Student,{s}" for s in ("Dropped (W)", "Drop/Delete", "Dropped by student")),
        *(f"0099,Tia Sample,Student,{s}" for s in ("Dropped", "WITHDRAWN", "W", "Drop 3/3", "Not enrolled")),
    ],
)
def test_a_row_that_is_no_student_is_left_out_with_a_warning(tmp_path, row):
    found = roster(tmp_path, f"{TWO}{row}\n")
    assert ids(found) == ["0041", "0042"]
    (note,) = found.notes
    assert "row 4" in note
    assert "left out" in note


@pytest.mark.parametrize(
    "text",
    [
        "id,name\n1,Max Total\n2,Total\n3,Mean\n",
        "name\nMax\nMin\nPage\n",
        "id\nmax\nsum\nta\n",
        "id,name\nN-12,\nmax,Max Sample\nTOTAL7,\n",
        "name\nStudent 1\nStudent 2\nStudent 3\n",
        "name\nGroup 1\nGroup 2\nGroup 3\n",
        "name\nMinh (Ta)\nAnn Staff\nTa Minh\n",
        "id,name\n1,Ann Lee\n,Zoë Roy\nCy O'Neil\n",
        'id,role\n1,Auditor\n2,\n3,"Student, Teaching assistant"\n',
        "id,role\n1,Manager\n2,Designer\n3,Observer\n",
        "id,status\n1,D\n2,I\n3,D\n",
        "id,status\n1,Waitlisted\n2,Not dropped\n3,Audit\n",
        "id,tutor,notes\n1,Staff,dropped calculus\n2,TA,\n3,,was a TA\n",
        "id,dropped\n1,no\n2,0\n3,\n",
    ],
)
def test_a_student_is_never_left_out_by_a_guess(tmp_path, text):
    assert len(roster(tmp_path, text).students) == 3


@pytest.mark.parametrize("cells", ["Scribe,Enrolled", "Student,Waitlisted", "Student,Drop pending"])
def test_a_doubtful_role_or_status_gets_a_paper_and_a_warning(tmp_path, cells):
    found = roster(tmp_path, f"{TWO}0099,Tia Sample,{cells}\n")
    assert ids(found) == ["0041", "0042", "0099"]
    assert "'Tia Sample' gets a paper, though" in found.notes[0]


def test_a_damaged_username_is_refused_where_it_is_the_id(tmp_path):
    with pytest.raises(PcritError, match="scientific notation"):
        roster(tmp_path, "Username,Name\n2.02112E+11,Ann Lee\n")


def test_comments_in_a_list_of_names(tmp_path):
    assert ids(roster(tmp_path, "# From the registrar\nLee, Ann\nRoy, Zoë\n")) == ["Lee, Ann", "Roy, Zoë"]


def test_a_status_can_be_overruled(tmp_path):
    text = "id,status\n1,Enrolled\n2,Dropped\n"
    assert "--column '#2=ignore'" in roster(tmp_path, text).notes[0]
    assert ids(roster(tmp_path, text, **{"#2": "ignore"})) == ["1", "2"]


@pytest.mark.parametrize(
    "comment",
    [
        "# Field order: student_id,last_name,first_name,status,comment,section,recitation,"
        "email_address,user_id",
        "# A sample class",
    ],
)
def test_a_webwork_class_list(tmp_path, comment):
    lines = [
        comment,
        "0071 ,Lee ,Ann ,C ,,1,,ann@example.edu ,alee",
        "0072,Roy,Zoë,D,,1,,zoe@example.edu,zroy",
        "0073,Sample,Cy,DROP,,1,,,cy",
        "#0074,Sample,Di,C,,1,,,di",
        "0075,Sample,Prof,C,,,,,prof,x,10",
        "0076,Sample,Ed,audit,,2,,,ed,x,0",
    ]
    found = read_roster(write(tmp_path / "class.lst", "\n".join(lines)))
    assert found.students[0] == Student("0071", "Ann Lee", "ann@example.edu", "alee", section="1")
    assert ids(found) == ["0071", "0076"]
    assert len(found.notes) == 3


@pytest.mark.parametrize("damaged", ["2.02112E+11", '"2,02112E+11"', "2E+11", "1.2e+15", "3-Mar", "#####"])
def test_an_id_that_excel_destroyed_is_refused(tmp_path, damaged):
    with pytest.raises(PcritError, match=r"row 3: .*Excel"):
        roster(tmp_path, f"id,name\n21E045,Ann Lee\n{damaged},Zoë Roy\n")


@pytest.mark.parametrize("listed", ["41.0 42.0", "123456 234567 34567", "202112000000 202113000000"])
def test_ids_that_excel_may_have_changed_get_a_warning(tmp_path, listed):
    found = roster(tmp_path, "\n".join(["id", *listed.split()]))
    assert ids(found) == listed.split()
    assert "Excel" in found.notes[0]


@pytest.mark.parametrize(
    "names",
    [
        ["Lee, Ann", "Roy, Zoë"],
        ["Lee, Ann"],
        ["van der Berg, Jan Willem", "Ruiz, Mateo, Jr.", "O'Neil, Cy A."],
        ["Lee, Ann", "Sukarno", "Zoë Roy"],
        ["Lee, Ann", "Last, Jim", "Roy, Zoë"],
    ],
)
def test_a_list_of_last_and_first_names(tmp_path, names):
    assert [student.name for student in roster(tmp_path, "\n".join(names)).students] == names


def test_last_and_first_names_without_quotation_marks(tmp_path):
    found = roster(tmp_path, "name,id\nLee, Ann,007\nRoy, Zoë,012\n")
    assert found.students == (Student("007", "Lee, Ann"), Student("012", "Roy, Zoë"))


def test_a_form_that_students_signed_up_on(tmp_path):
    text = (
        "Id,Inicio,Fin,Correo,Name,Your full name,What is your student number?,Parent's email\n"
        "1,3/3/27 10:00,3/3/27 10:05,anonymous,,Ann Lee,007,parent@example.org\n"
    )
    assert roster(tmp_path, text).students == (Student("007", "Ann Lee"),)


def test_a_worksheet_for_each_section(tmp_path):
    tabs = {
        "Monday": "id,name\n1,Ann Lee\n2,Sam Lee",
        "Friday": "name,student number\nSam Lee,3\nAnn Lee,1",
        "Marks": "name,quiz\nAnn Lee,5",
        "Dropped": "id,name\n4,Zoë Roy",
        "Notes": "Bring a calculator",
    }
    found = read_roster(write_tabs(tmp_path / "a.xlsx", tabs))
    assert [(each.id, each.section) for each in found.students] == [
        ("1", "Monday"),
        ("2", "Monday"),
        ("3", "Friday"),
    ]
    assert ["'Dropped' was not read" in found.notes[-2], "'Notes' was not read" in found.notes[-1]] == [
        True
    ] * 2


def test_two_sections_may_each_have_a_sam_lee(tmp_path):
    tabs = {"A": "name\nSam Lee\nAnn Lee", "B": "name\nSam Lee\nZoë Roy"}
    assert ids(read_roster(write_tabs(tmp_path / "a.xlsx", tabs))) == [
        "Sam Lee",
        "Ann Lee",
        "Sam Lee (2)",
        "Zoë Roy",
    ]
