import pytest

from pcrit.classroom.sheets.sheet_reader import read_sheet
from pcrit.classroom.students.identity import Layout, Student
from pcrit.errors import PcritError
from tests.classroom.samples import key_of, write
from tests.classroom.sheets.samples import by_student, warnings

TIMES = "3/3/27 10:00:00,3/3/27 10:05:00"


@pytest.fixture(scope="module")
def key(tmp_path_factory):
    """Ids that a form's row counter would match."""
    names = ["Ana Sample", "Ben Sample", "Cy Sample"]
    students = [
        Student(f"00{n}", name, f"{name.split()[0].lower()}@example.edu") for n, name in enumerate(names, 1)
    ]
    return key_of(tmp_path_factory.mktemp("forms"), students=students)


def check(intake):
    assert by_student(intake) == {"003": {"1a": "cy's"}, "001": {"1a": "ana's"}}
    assert (intake.review, warnings(intake)) == ((), [])
    assert {each.time.isoformat() for each in intake.submissions} == {"2027-03-03T10:05:00"}


@pytest.mark.parametrize(
    "header",
    [
        "ID,Start time,Completion time,Email,Name",
        "Id,Hora de inicio,Hora de finalización,Correo electrónico,Nombre",
        "ID,Startzeit,Fertigstellungszeit,E-Mail,Name",
        "ID,Heure de début,Heure de fin,Adresse de messagerie,Nom",
        "Tunnus,Aloitusaika,Päättymisaika,Sähköposti,Nimi",
        "序号,开始时间,完成时间,电子邮件,名称",
    ],
)
@pytest.mark.parametrize("counter", [(1, 2), (3, 2), (41, 57)])
def test_microsoft_forms_in_any_language(read, header, counter):
    rows = (
        f"{counter[0]},{TIMES},cy@example.edu,Cyrus Sample,cy's\n"
        f"{counter[1]},{TIMES},ana@example.edu,Ana Maria Sample,ana's\n"
    )
    check(read(f"{header},1a\n{rows}"))


@pytest.mark.parametrize(
    ("question", "cy", "ana"),
    [
        ("Your full name", "Cy Sample", "Ana Sample"),
        ("Name2", "Cy Sample", "ana sample"),
        ("1. What's your name?", "Cy Sample", "Ana Sample"),
        ("Please type your first and last name", "Cy Sample", "Ana Sample"),
        ("What is your student number?", "3", "1"),
        ("Enter your 3-digit student ID (see your card)", "003", "001"),
        ("Your university e-mail", "cy@example.edu", "ana@example.edu"),
        ("Your first name,Your surname", "Cy,Sample", "Ana,Sample"),
        ("¿Cómo te llamas?", "Cy Sample", "Ana Sample"),
        ("Opiskelijanumero", "003", "001"),
    ],
)
@pytest.mark.parametrize(
    ("own", "nobody"),
    [
        ("ID,Start time,Completion time,Email,Name", "anonymous"),
        ("Id,Hora de inicio,Hora de finalización,Correo electrónico,Nombre", "anónimo"),
        ("Tunnus,Aloitusaika,Päättymisaika,Sähköposti,Nimi", "anonymous"),
    ],
)
def test_an_anonymous_form_that_asks_who_it_is(read, own, nobody, question, cy, ana):
    check(read(f"{own},{question},1a\n1,{TIMES},{nobody},,{cy},cy's\n2,{TIMES},{nobody},,{ana},ana's\n"))


@pytest.mark.parametrize(
    ("header", "row"),
    [
        (
            "Id,Hora de inicio,Hora de finalización,Correo electrónico,Nombre,Total de puntos,"
            "Comentarios del cuestionario,1a,Puntos: 1a,Comentarios: 1a",
            f"{{n}},{TIMES},{{who}}@example.edu,,2,Bien,{{who}}'s,1,Bien",
        ),
        (
            "Zeitpunkt,Nutzername,Gesamtpunktzahl,1a,1a [Punktzahl],1a [Rückmeldung]",
            "03.03.2027 10:05:00,{who}@example.edu,0.00 / 4,{who}'s,-- / 1,Gut",
        ),
        (
            "Timestamp,Your name,Your name [Score],Your name [Feedback],1a,1a [Score],1a [Feedback]",
            "2027-03-03 10:05,{who} sample,-- / 0,,{who}'s,0.00 / 1,",
        ),
        ("タイムスタンプ,メールアドレス,スコア,1a", "2027/03/03 10:05:00,{who}@example.edu,0 / 4,{who}'s"),
        ("ID,Timestamp,Email,1a", "{n},2027-03-03 10:05,{who}@example.edu,{who}'s"),
        ("Date,Time,Email,1a,1a points,1a feedback", "2027-03-03,10:05,{who}@example.edu,{who}'s,1,Good"),
        ("Time,Submitted,Student ID,Email,1a", "5 mins,2027-03-03 10:05,,{who}@example.edu,{who}'s"),
    ],
)
def test_a_forms_other_columns(read, header, row):
    check(read("\n".join([header, row.format(n=1, who="cy"), row.format(n=2, who="ana")])))


def test_ids_that_happen_to_count_up_are_ids(read):
    intake = read("Timestamp,ID,1a\n2027-03-03 10:05,1,5\n2027-03-03 10:05,2,6\n")
    assert by_student(intake) == {"001": {"1a": "5"}, "002": {"1a": "6"}}


def test_a_counter_alone_names_nobody(read):
    with pytest.raises(PcritError, match="no column of students"):
        read(f"Id,Inicio,Fin,1a\n1,{TIMES},5\n")


def test_a_question_that_answers_no_part_is_reported(read):
    intake = read(f"Id,Inicio,Fin,Correo,Carga,1a\n1,{TIMES},cy@example.edu,62 kN,5\n")
    assert "'Carga'" in warnings(intake)[0]


@pytest.mark.parametrize(("order", "day"), [("day-first", "2027-02-01"), ("month-first", "2027-01-02")])
def test_the_user_settles_the_order_of_day_and_month(read, order, day):
    intake = read("When,id,1a\n1/2/2027 9:00,001,5\n", layout=Layout({"When": order}))
    assert intake.submissions[0].time.isoformat() == f"{day}T09:00:00"


@pytest.mark.parametrize(
    ("header", "part"),
    [
        (
            "Last name,First name,Email address,State,Started on,Completed,Grade/10.00,Response 1,Response 2",
            "part",
        ),
        (
            "Nachname,Vorname,E-Mail-Adresse,Status,Begonnen,Beendet,Bewertung/10.00,Antwort 1,Antwort 2",
            "Teil",
        ),
    ],
)
@pytest.mark.parametrize(("repeats", "counted"), [("first", {"1a": "2", "2a": "7"}), ("last", {"1a": "3"})])
def test_moodles_tries_are_one_attempt(tmp_path, header, part, repeats, counted):
    students = [Student("1", "Sam Lee", "s1@example.edu"), Student("2", "Sam Lee", "s2@example.edu")]
    early, late = (f"2 March 2027  {hour}:00 PM,2 March 2027  {hour}:10 PM" for hour in (5, 6))
    rows = [
        header,
        f"Lee,Sam,s1@example.edu,,{early},,{part} 1: 1,{part} 1: 7",
        f"Lee,Sam,,,{early},,{part} 1: 1.5,-",
        f"Lee,Sam,,Finished,{early},0.00,{part} 1: 2,-",
        f"Lee,Sam,s2@example.edu,Finished,{early},0.00,{part} 1: 9,-",
        f"Lee,Sam,s1@example.edu,Finished,{late},0.00,{part} 1: 3,-",
    ]
    key = key_of(tmp_path, students=students)
    intake = read_sheet(write(tmp_path / "a.csv", "\n".join(rows)), key, repeats=repeats)
    assert by_student(intake) == {"1": counted, "2": {"1a": "9"}}
    assert not intake.review
    assert len(intake.submissions[0].others) == 1


@pytest.fixture(scope="module")
def one_and_two(tmp_path_factory):
    students = (Student("001", "Ann Lee", "ann@example.edu"), Student("002", "Cy Roy", "cy@example.edu"))
    return key_of(tmp_path_factory.mktemp("counted"), students=students)


@pytest.mark.parametrize("counts", [("1", "2"), ("1.0", "2.0")])
@pytest.mark.parametrize("time", ["3.11.2026 10.00.00", "3/11/26", "46330.41", "3/11/2026 9:00 หลังเที่ยง"])
def test_a_counter_is_known_however_the_times_are_written(tmp_path, one_and_two, counts, time):
    rows = (
        f"{n},{time},{time},{who}@example.edu,{who}" for n, who in zip(counts, ("cy", "ann"), strict=True)
    )
    sheet = write(tmp_path / "sheet.csv", "\n".join(["ID,Alku,Loppu,Sähköposti,1a", *rows]))
    assert by_student(read_sheet(sheet, one_and_two)) == {"001": {"1a": "ann"}, "002": {"1a": "cy"}}


@pytest.mark.parametrize("step", [1, -1])
def test_what_may_be_a_counter_never_overrules_an_address(tmp_path, one_and_two, step):
    rows = ["1,cy@example.edu,his", "2,ann@example.edu,hers"][::step]
    intake = read_sheet(write(tmp_path / "sheet.csv", "\n".join(["ID,Sähköposti,1a", *rows])), one_and_two)
    assert (by_student(intake), len(intake.review)) == ({}, 2)


def test_qualtricss_three_rows_of_headings(tmp_path, one_and_two):
    text = 'EndDate,Q7,Q8\nEnd Date,Student ID,1a\n"{""ImportId"":""endDate""}",{},{}\n'
    text += "2026-11-09 10:04:00,002,his\n"
    intake = read_sheet(write(tmp_path / "sheet.csv", text), one_and_two)
    assert (by_student(intake), intake.review) == ({"002": {"1a": "his"}}, ())
