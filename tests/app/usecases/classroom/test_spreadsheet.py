import csv
import zipfile

import openpyxl

from app.usecases.classroom.spreadsheet import Cell, Sheet, write_csv, write_xlsx
from recognizer.results import Verdict

TEXTS = ["王小明", "=1+1", "+86", "-ed", "@me", " =2", "007", "May 5", "#N/A", 'a "b",\nc']
SHEET = Sheet(
    "A/B", ["=name", "score"], [[Cell(text), Cell(71.26, Verdict.ACCENTED)] for text in [*TEXTS, "bell\x07"]]
)


def test_xlsx_keeps_text_as_typed_and_numbers_as_numbers(tmp_path):
    write_xlsx([SHEET], tmp_path / "a.xlsx", lambda band: "#ffcc00")
    rows = list(openpyxl.load_workbook(tmp_path / "a.xlsx")["A B"].rows)
    assert [row[0].value for row in rows] == ["=name", *TEXTS, "bell"]
    assert {row[0].data_type for row in rows} == {"s"}
    assert (rows[1][1].value, rows[1][1].fill.fgColor.rgb) == (71.3, "00ffcc00")
    assert b"<f>" not in zipfile.ZipFile(tmp_path / "a.xlsx").read("xl/worksheets/sheet1.xml")


def test_csv_has_a_byte_order_mark_and_no_formula(tmp_path):
    write_csv(SHEET, tmp_path / "a.csv")
    assert (tmp_path / "a.csv").read_bytes().startswith(b"\xef\xbb\xbf")
    with (tmp_path / "a.csv").open(encoding="utf-8-sig", newline="") as file:
        names, scores = zip(*csv.reader(file), strict=True)
    assert names == ("'=name", "王小明", "'=1+1", "'+86", "'-ed", "'@me", "' =2", *TEXTS[6:], "bell")
    assert scores[1] == "71.3"
