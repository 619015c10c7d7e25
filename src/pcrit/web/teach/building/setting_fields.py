"""The fields for a quiz's settings, and the edits that changing them makes."""

import re
from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import replace
from datetime import UTC, datetime, timezone, tzinfo

from pcrit.classroom.course.quiz_edits import Content, Edit
from pcrit.classroom.quizzes.homework_rules import HomeworkRules
from pcrit.classroom.quizzes.late_rule import LateRule
from pcrit.classroom.quizzes.quiz_file import QuizFile
from pcrit.errors import quoted
from pcrit.phrases import number_text
from pcrit.web.teach.building.form_fields import Field, Refused, number_or_text, text_of

UNITS = (("si", "SI"), ("us", "US customary"))
MODES = (("quiz", "Quiz: handed in once, then marked"), ("homework", "Homework: marked online, try by try"))
_LATE = (
    ("", "Counts, and is flagged"),
    ("accept", "Counts in full"),
    ("refuse", "Does not count"),
    ("%", "Loses a percentage"),
    ("% per day", "Loses a percentage a day"),
    ("points", "Loses points"),
    ("points per day", "Loses points a day"),
)
_RULES = HomeworkRules()

# A field is named after its key, with its table in front.
GROUPS = {
    "Quiz": (
        Field("title", "Title", usual="The chapter's"),
        Field("instructions", "Instructions", "lines", aid="May hold $LaTeX$, **bold** and *italic*."),
        Field("mode", "Kind", "select", choices=MODES),
        Field("units", "Units", "select", choices=(("", "SI, unless a problem has only US"), *UNITS)),
        Field("multiple_choice", "Set numeric parts as multiple choice", "tick"),
    ),
    "Homework": (
        Field("homework.tries", "Tries at each part", usual=str(_RULES.tries)),
        Field("homework.hint_cost", "Cost of a hint", usual=f"{float(_RULES.hint_cost):.0%}"),
        Field("homework.hints", "Offer hints", "tick"),
        Field("homework.new_numbers", "Allow a new start with new numbers", "tick"),
        Field(
            "homework.variants", "Sets of numbers", usual=str(_RULES.variants), aid="At most, for a problem."
        ),
    ),
    "Deadline": (
        Field("deadline", "Due", "moment"),
        Field("late", "Late work", "select", choices=_LATE),
        Field("late_size", "How much it loses", aid="A number, such as 10."),
    ),
    "Marking": (
        Field("marking.tolerance", "Tolerance", usual="2%", aid="For parts that set none of their own."),
        Field(
            "marking.follow_through_credit",
            "Follow-through credit",
            usual="100%",
            aid="For a right method from an earlier wrong answer.",
        ),
        Field("marking.mistake_credit", "Mistake credit", usual="0%", aid="For one recognised mistake."),
        Field("marking.method_credit", "Method credit", usual="0%", aid="What working alone can earn."),
        Field(
            "marking.decimal",
            "Read 62,010 as",
            "select",
            choices=(("point", "62 010: decimal point"), ("comma", "62.01: decimal comma")),
        ),
        Field("marking.require_units", "An answer needs its unit", "tick"),
    ),
    "Paper": (
        Field(
            "style",
            "Style",
            "select",
            choices=(("guided", "Guided: every part"), ("exam", "Exam: final answers only")),
        ),
        Field("layout", "Layout", "select", choices=(("roomy", "Room for working"), ("compact", "Compact"))),
        Field("paper", "Size", "select", choices=(("a4", "A4"), ("letter", "Letter"))),
        Field("wording", "Wording", "select", choices=(("british", "British"), ("american", "American"))),
        Field("versions", "Versions", usual="One for each student", aid="So many, lettered A, B and so on."),
        Field("formula_sheet", "End with a formula sheet", "tick"),
        Field("scan", "Make it to be scanned and read back", "tick"),
    ),
    "More": (
        Field("seed", "Seed", usual="A secret one", aid="Makes the papers repeatable, and so guessable."),
        Field("base_url", "Address for handing in", aid="Prints each student's link and its QR code."),
        Field(
            "template_folders",
            "Folders of templates",
            "lines",
            aid="One a line, inside the course's folder. Random picks take from them too.",
        ),
    ),
}
FIELDS = {field.name: field for group in GROUPS.values() for field in group}
_TEXTS = ("title", "instructions", "base_url", "marking.tolerance")
_NOT_IN_HOMEWORK = ("versions", "scan")


def setting_fields(content: Content, quiz_file: QuizFile, zone: tzinfo | None) -> dict[str, list[Field]]:
    due = quiz_file.deadline
    values = {name: _value(field, content, quiz_file) for name, field in FIELDS.items()}
    values |= _late_values(quiz_file.late)
    values["deadline"] = f"{due.astimezone(zone):%Y-%m-%dT%H:%M}" if due else ""
    values["template_folders"] = "\n".join(quiz_file.template_folders)
    aids = {
        "deadline": f"Time in {zone}." if zone else f"Time on the server: {datetime.now().astimezone():%Z}."
    }
    return {
        title: [replace(each, value=values[each.name], aid=aids.get(each.name, each.aid)) for each in group]
        for title, group in GROUPS.items()
    }


def _value(field: Field, content: Content, quiz_file: QuizFile) -> str:
    """A box shows what is written, and a choice what is in force."""
    table, _, key = field.name.rpartition(".")
    if field.kind in ("select", "tick") or key == "title":
        return text_of(getattr(getattr(quiz_file, table) if table else quiz_file, key))
    value = (content.get(table, {}) if table else content).get(key)
    return text_of(int(value) if isinstance(value, bool) else value)


def _late_values(rule: LateRule | None) -> dict[str, str]:
    if rule is None or rule.kind != "penalty":
        return {"late": rule.kind if rule else "", "late_size": ""}
    kind = ("%" if rule.in_percent else "points") + " per day" * rule.daily
    return {"late": kind, "late_size": number_text(rule.size)}


def setting_edits(
    changed: Mapping[str, str], content: Content, quiz_file: QuizFile, zone: tzinfo | None
) -> tuple[list[Edit], list[str]]:
    """And what else had to change, in words."""
    values: dict[str, object] = {
        name: _parsed(FIELDS[name], text) for name, text in changed.items() if name in FIELDS
    }
    if "deadline" in changed:
        values["deadline"] = _deadline(changed["deadline"], zone)
    if values.keys() & {"late", "late_size"}:
        late = _late_values(quiz_file.late) | {name: changed[name] for name in changed if name in FIELDS}
        values.pop("late_size", None)
        values["late"] = _late_rule(late["late"], late["late_size"])
    if values.get("late", quiz_file.late) and not values.get("deadline", quiz_file.deadline):
        raise Refused({"deadline": "A rule for late work needs a deadline. Give one, or drop the rule."})
    notes = list(_fit_to_mode(values, content, str(values.get("mode", quiz_file.mode))))
    edits = [
        Edit("set_in", (*name.split("."), value)) if "." in name else Edit("set", (name, value))
        for name, value in values.items()
    ]
    return edits, notes


def _fit_to_mode(values: dict[str, object], content: Content, mode: str) -> Iterator[str]:
    """The page hides what the other kind of quiz needs, and the file would be refused with it."""
    own = {f"homework.{key}": value for key, value in content.get("homework", {}).items()} | content
    for name, field in FIELDS.items():
        if name in _NOT_IN_HOMEWORK if mode == "homework" else name.startswith("homework."):
            values.pop(name, None)
            if name in own and "mode" in values:
                values[name] = None
                yield f"“{field.label}” was taken out, since a {mode} has no use for it."


def _parsed(field: Field, text: str) -> object:
    if field.kind == "tick":
        return bool(text)
    if field.name == "template_folders":
        return [line.strip() for line in text.split("\n") if line.strip()] or None
    return text or None if field.name in _TEXTS or field.kind == "select" else number_or_text(text)


def _deadline(text: str, zone: tzinfo | None) -> datetime | None:
    """With its offset, so that it means the same moment on any computer."""
    if not text:
        return None
    with suppress(ValueError, OverflowError, OSError):
        typed = datetime.fromisoformat(text if len(text) > 10 else f"{text}T23:59:59")
        moment = typed if typed.tzinfo else typed.replace(tzinfo=zone) if zone else typed.astimezone()
        if not typed.tzinfo and moment.astimezone(UTC).astimezone(zone).replace(tzinfo=None) != typed:
            raise Refused({"deadline": "The clocks skip that time. Choose one an hour earlier or later."})
        return moment.replace(tzinfo=timezone(moment.utcoffset() or UTC.utcoffset(None)))
    raise Refused({"deadline": f"{quoted(text)} is not a date and time, such as 2027-03-05 17:00."})


def _late_rule(kind: str, size: str) -> str | None:
    if kind in ("", "accept", "refuse"):
        return kind or None
    number = size.removesuffix("%").strip().replace(",", ".")
    is_share = kind.startswith("%")
    if not re.fullmatch(r"[0-9]{1,4}(\.[0-9]{1,2})?", number) or (is_share and float(number) > 100):
        raise Refused(
            {"late_size": f"Give a {'percentage, such as 10' if is_share else 'number of points'}."}
        )
    return number + kind if is_share else f"{number} {kind.replace('s', '') if number == '1' else kind}"
