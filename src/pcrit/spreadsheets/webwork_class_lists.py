"""WeBWorK's class lists, whose columns have a fixed order and no headings."""

import re

from pcrit.spreadsheets.cells import IsHeading, Row
from pcrit.spreadsheets.delimited import split_lines

_FIELDS = "student_id,last_name,first_name,status,comment,section,recitation,email_address,user_id"
_OPTIONAL_FIELDS = ("password", "permission", "unencrypted_password")
_FIELD_ORDER = re.compile(r"^#\s*Field order:(.*)", re.IGNORECASE | re.MULTILINE)


def class_list_rows(text: str, is_named_so: bool, is_heading: IsHeading) -> list[Row]:
    """With a header, and without comments. Nothing, if the text is not a class list."""
    declared, usual = _FIELD_ORDER.search(text[:2000]), _FIELDS.split(",")
    if not declared and not is_named_so:
        return []
    lines = ["\n" if line.lstrip().startswith("#") else f"{line}\n" for line in text.split("\n")]
    rows = [row for row in split_lines(lines, ",") if any(row.cells)]
    if not declared and (
        not rows or len(rows[0].cells) < len(usual) or sum(map(is_heading, rows[0].cells)) > 2
    ):
        return []
    fields = [field.strip() for field in declared[1].split(",")] if declared else usual
    return [Row(0, fields + list(_OPTIONAL_FIELDS) if fields == usual else fields), *rows]
