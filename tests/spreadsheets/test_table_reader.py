import json

import pytest
import xlsxwriter

from pcrit.errors import PcritError
from pcrit.spreadsheets import cells
from pcrit.spreadsheets.table_reader import read_table
from pcrit.spreadsheets.table_writer import write_csv, write_xlsx
from tests.classroom.samples import write, write_ods, write_rows, write_workbook

ROWS = [["id", "name", "load"], ["007", "Zoë O'Neil, Jr.", "62,0 kN"], ["12", "José Müller", "5 mm²"]]


def read(path, encoding=None):
    return read_table(path, ROWS[0].__contains__, encoding)


def cells_of(path, encoding=None):
    table = read(path, encoding)
    return [row.cells for row in (table.header, *table.rows)]


@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"]
)
@pytest.mark.parametrize(("separator", "end"), [(",", "\n"), (";", "\r\n"), ("\t", "\r"), ("|", "\r\r\n")])
def test_any_encoding_separator_and_line_end(tmp_path, encoding, separator, end):
    path = write_rows(tmp_path / "a.csv", ROWS, encoding, delimiter=separator, lineterminator=end)
    assert cells_of(path) == ROWS


@pytest.mark.parametrize(
    ("encoding", "names"),
    [
        ("mac_roman", ["Zoë Müller", "José Peña"]),
        ("cp1251", ["Иван Петров", "Мария Смирнова", "Алексей Кузнецов"]),
        ("gb18030", ["李明", "王小红", "张伟", "刘洋", "陈静", "杨丽华"]),
    ],
)
def test_a_code_page_is_guessed_aloud(tmp_path, encoding, names):
    table = read(write_rows(tmp_path / "a.csv", [["name"], *([name] for name in names)], encoding))
    assert [row.cell(0) for row in table.rows] == names
    assert "--encoding" in table.notes[0]


def test_a_named_encoding_beats_the_guess(tmp_path):
    path = write_rows(tmp_path / "a.csv", [["name"], ["Dvořák"]], "cp1250")
    assert cells_of(path, "cp1250")[1] == ["Dvořák"]


def test_one_stray_byte_does_not_garble_the_rest(tmp_path):
    path = tmp_path / "a.csv"
    path.write_bytes("name\nJosé Müller\n".encode() + "Zoë\n".encode("cp1252"))
    assert cells_of(path) == [["name"], ["José Müller"], ["Zoë"]]


@pytest.mark.parametrize(
    "text",
    [
        "sep=;\nid;name\n1;a,b\n",
        'Week 5, group B\n\n,,\nid,name\n\n1,"a,b"\n,,\n',
        ' id , name ,,\n 1 , "a,b",,\n\x1a',
        '```csv\nid,name\n1,"\x1b[32ma,b\x1b[0m"\n```\n',
        'id,name\n="1","a,b"\n',
    ],
)
def test_what_surrounds_a_table_is_left_out(tmp_path, text):
    assert cells_of(write(tmp_path / "a.csv", text)) == [["id", "name"], ["1", "a,b"]]


def test_a_stray_quotation_mark_spoils_one_cell(tmp_path):
    path = write(tmp_path / "a.csv", 'id,load\n1,"62 kN\n2,2.5\n3,63 kN\n')
    assert cells_of(path)[1:] == [["1", '"62 kN'], ["2", "2.5"], ["3", "63 kN"]]


@pytest.mark.parametrize("save", [write_workbook, write_ods])
def test_workbooks_are_known_by_content(tmp_path, save):
    assert cells_of(save(tmp_path / "misnamed.csv", [["A title"], *ROWS])) == ROWS


def test_an_error_in_a_workbook_is_not_taken_for_an_empty_cell(tmp_path):
    with xlsxwriter.Workbook(tmp_path / "a.xlsx") as workbook:
        sheet = workbook.add_worksheet()
        sheet.write("A1", "load")
        sheet.write_formula("A2", "=62*kN", None, "#NAME?")
        sheet.write_formula("A3", "=1+1", None, "")
    assert cells_of(tmp_path / "a.xlsx") == [["load"], ["#NAME?"], ["=1+1"]]
    error = (
        '<table:table-row><table:table-cell office:value-type="string" office:string-value="" '
        'calcext:value-type="error"><text:p>#NAME?</text:p></table:table-cell></table:table-row>'
    )
    assert cells_of(write_ods(tmp_path / "a.ods", [["load"]], error)) == [["load"], ["#NAME?"]]


def test_a_small_workbook_that_spans_too_much_is_refused(tmp_path):
    with xlsxwriter.Workbook(tmp_path / "a.xlsx") as workbook:
        workbook.add_worksheet().write("XFD1000000", "stray")
    padding = (
        '<table:table-row table:number-rows-repeated="1000000">'
        '<table:table-cell table:number-columns-repeated="1000"{}/></table:table-row>'
    )
    write_ods(tmp_path / "a.ods", ROWS, padding.format(' office:value-type="float" office:value="1"'))
    for name in ("a.xlsx", "a.ods"):
        with pytest.raises(PcritError, match="over the limit"):
            read(tmp_path / name)
    assert cells_of(write_ods(tmp_path / "padded.ods", ROWS, padding.format(""))) == ROWS


RECORDS = [dict(zip(ROWS[0], row, strict=True)) for row in ROWS[1:]]


@pytest.mark.parametrize(
    "text",
    [
        json.dumps(RECORDS),
        json.dumps(ROWS),
        json.dumps({"all": RECORDS}),
        "\n".join(map(json.dumps, RECORDS)),
    ],
)
def test_json_in_each_shape(tmp_path, text):
    assert cells_of(write(tmp_path / "a.json", text)) == ROWS


@pytest.mark.parametrize(
    ("name", "data", "message"),
    [
        ("a.csv", b"", "is empty"),
        ("a.csv", b"%PDF-1.7", "not a text file or a spreadsheet"),
        ("a.xlsx", b"PK\x03\x04 cut short", "cannot be opened as a spreadsheet"),
        ("a.json", b'[{"id": 1},\n{id}]', "line 2: this is not valid JSON"),
        ("a.json", b"[" * 100_000, "does not hold a table"),
    ],
    ids=["empty", "pdf", "cut-short", "bad-json", "deep-json"],
)
def test_a_bad_file_is_named_with_the_cause(tmp_path, name, data, message):
    (tmp_path / name).write_bytes(data)
    with pytest.raises(PcritError, match=f"{name}.*{message}"):
        read(tmp_path / name)


@pytest.mark.parametrize("limit", ["MAX_FILE_BYTES", "MAX_ROWS", "MAX_COLUMNS", "MAX_CELLS"])
def test_limits(tmp_path, monkeypatch, limit):
    monkeypatch.setattr(cells, limit, 2)
    with pytest.raises(PcritError, match="limit"):
        read(write_rows(tmp_path / "a.csv", ROWS))


TRICKY = [["name"], ["=1+1"], ["+SUM(A1)"], ["@x"], ["-2+3"], ["李明"], ["-4.5"]]


def test_written_text_is_never_a_formula_and_reads_back_the_same(tmp_path):
    write_csv(tmp_path / "a.csv", TRICKY)
    lines = (tmp_path / "a.csv").read_text(encoding="utf-8-sig").splitlines()
    assert [line for line in lines if line[0] in "=+-@"] == ["-4.5"]
    write_xlsx(tmp_path / "a.xlsx", {"Names": TRICKY})
    assert cells_of(tmp_path / "a.csv") == cells_of(tmp_path / "a.xlsx") == TRICKY
