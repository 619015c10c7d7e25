"""What grading needs of a Moodle bank. It travels in the bank's own file, in comments that Moodle skips."""

import mmap
import re
from base64 import b64decode, b64encode
from collections.abc import Iterator, Mapping
from dataclasses import asdict, dataclass
from pathlib import Path

from pcrit.classroom.quizzes.quiz_record import quiz_from_record, quiz_record
from pcrit.classroom.storage.json_files import compact_json, loaded_json
from pcrit.errors import PcritError
from pcrit.lms.bank import Bank, Variant

_FORMAT, _VERSION = "pcrit-bank", 1
_COMMENT = re.compile(rb"<!-- pcrit-bank ([A-Za-z0-9+/=]+) -->")
_COMMENT_LENGTH = 4000

Meanings = dict[str, dict[str, str]]
"""By part name and option letter: the formula that picking it stands for."""


@dataclass(frozen=True)
class ExportedBank:
    bank: Bank
    meanings: Mapping[str, Meanings]
    """By variant code."""


def bank_comments(bank: Bank, meanings: Mapping[str, Meanings]) -> Iterator[str]:
    variants = [asdict(variant) | {"meanings": meanings[variant.code]} for variant in bank.variants]
    content = {"format": _FORMAT, "version": _VERSION} | quiz_record(bank.quiz) | {"variants": variants}
    # A template's text may hold "--", which a comment may not.
    encoded = b64encode(compact_json(content).encode()).decode()
    yield "<!-- `pcrit grade` needs the lines below. Moodle skips them. -->\n"
    for start in range(0, len(encoded), _COMMENT_LENGTH):
        yield f"<!-- {_FORMAT} {encoded[start : start + _COMMENT_LENGTH]} -->\n"


def read_bank(path: Path) -> ExportedBank:
    encoded = b""
    if path.stat().st_size:
        with path.open("rb") as file, mmap.mmap(file.fileno(), 0, access=mmap.ACCESS_READ) as mapped:
            encoded = b"".join(_COMMENT.findall(mapped))
    if not encoded:
        raise PcritError(
            f"{path} is neither a folder from `pcrit generate` nor a bank from `pcrit export --to moodle`. "
            "Name the very file that pcrit wrote: a copy exported from Moodle will not do."
        )
    try:
        data = b64decode(encoded)
    except ValueError:
        raise PcritError(f"{path} is damaged in its last lines. Restore it from a backup.") from None
    with loaded_json(path, _FORMAT, _VERSION, data) as content:
        meanings = {record["code"]: record.pop("meanings") for record in content["variants"]}
        variants = tuple(Variant(**record) for record in content["variants"])
        return ExportedBank(Bank(quiz_from_record(content), variants), meanings)
