"""Clearing the review list, an item at a time."""

from fractions import Fraction
from urllib.parse import urlencode

from fastapi import APIRouter, Response

from pcrit.classroom.course.quiz_status import QuizStatus
from pcrit.classroom.marks.adjustments import (
    Adjustment,
    NewLateRule,
    Override,
    adjusted_quiz,
    editing_adjustments,
    load_adjustments,
)
from pcrit.classroom.marks.new_adjustment import in_context, marked_alone, parse_score
from pcrit.classroom.marks.review_decisions import MatchedRow, Retyped, Seen
from pcrit.classroom.marks.review_list import ReviewEntry, likely_owners, review_entries
from pcrit.classroom.results.feedback_documents import working_lines
from pcrit.classroom.storage.grading_history import kept_answers
from pcrit.classroom.students.identity import one_line
from pcrit.errors import PcritError
from pcrit.phrases import number_text
from pcrit.practice.readback import MAX_ANSWER_LENGTH, kept_text
from pcrit.web.forms import Fields
from pcrit.web.problem_view import of_problem, problem_view
from pcrit.web.teach.scanned_quiz import TheScans
from pcrit.web.teach.visit import MadeStatus, TheVisit, path_of

router = APIRouter()
_REASON = "Marked by your instructor."
_LISTED_BEFORE, _LISTED = 4, 14


def entries_of(status: QuizStatus, adjustments: list[Adjustment] | None = None) -> list[ReviewEntry]:
    folder, items = status.quiz.folder, status.summary.review if status.summary else ()
    kept = kept_answers(folder) if any(item.kind == "unknown-student" for item in items) else None
    adjustments = load_adjustments(folder) if adjustments is None else adjustments
    return review_entries(items, kept.strays if kept else (), adjustments)


@router.get("/quizzes/{name}/marked")
def after_marking(visit: TheVisit, status: MadeStatus, said: str = "") -> Response:
    notice = visit.site.notices.find(said)
    if (notice and notice.failed) or not status.summary:
        step = "answers"
    else:
        step = "review" if any(not entry.decision for entry in entries_of(status)) else "results"
    return visit.pass_on(f"{path_of(status.quiz)}/{step}")


@router.get("/quizzes/{name}/review")
def review_page(visit: TheVisit, status: MadeStatus, scanned: TheScans, item: str = "") -> Response:
    entries = entries_of(status)
    wanted = [n for n, entry in enumerate(entries) if entry.id == item]
    at = next(iter(wanted or [n for n, entry in enumerate(entries) if not entry.decision]), len(entries))
    first = max(0, min(at - _LISTED_BEFORE, len(entries) - _LISTED))
    return visit.quiz_page(
        "review.html",
        status,
        entries=entries,
        at=at,
        typed=visit.request.query_params,
        scans=scanned.progress(),
        listed=range(first, min(first + _LISTED, len(entries))),
        **(_beside(status, entries, entries[at]) if at < len(entries) else {}),
    )


def _beside(status: QuizStatus, entries: list[ReviewEntry], entry: ReviewEntry) -> dict[str, object]:
    """What a person needs in order to decide."""
    key, item, folder = status.key, entry.item, status.quiz.folder
    if entry.stray and status.summary:
        others = (each.decision for each in entries if each is not entry)
        matched = {each.student for each in others if isinstance(each, MatchedRow)}
        absent = (who for who, score in status.summary.scores.items() if score is None and who not in matched)
        return {"owners": likely_owners(entry.stray, key, absent)}
    if not item.part or item.student not in key.by_student:
        return {}
    adjustments = load_adjustments(folder)
    quiz, result = adjusted_quiz(key, adjustments), marked_alone(folder, key, item.student, adjustments)
    slot = quiz.problems[int(item.part[:-1]) - 1]
    problem, number = result.paper.problems(quiz)[slot.number - 1], str(slot.number)
    view = problem_view(
        problem, slot.write_up(problem), of_problem(result.answers, number), number, slot.rules, solved=True
    )
    working = result.workings.get(slot.number)
    return {
        "view": view,
        "marks": dict(zip(quiz.labels, result.marks, strict=True)),
        "working": working_lines(working) if working else (),
    }


@router.post("/quizzes/{name}/review")
def decide(
    visit: TheVisit, status: MadeStatus, fields: Fields, item: str = "", was: str | None = None
) -> Response:
    folder, here = status.quiz.folder, f"{path_of(status.quiz)}/review"
    try:
        visit.site.jobs.check_idle(folder)
        with editing_adjustments(folder) as adjustments:
            entries = entries_of(status, adjustments)
            at = next((n for n, entry in enumerate(entries) if entry.id == item), None)
            if at is None:
                raise PcritError("That is no longer on the list, since the quiz has been marked again.")
            if was not in (None, entries[at].state):
                raise PcritError(
                    "This was decided in another tab meanwhile, so your choice was not taken. Look again."
                )
            if earlier := entries[at].decision:
                adjustments.remove(earlier)
            if fields.get("do") == "undo":
                return visit.go(f"{here}?item={item}", "Your decision is taken back.")
            said = _decide(status, entries[at], fields, adjustments)
    except PcritError as error:
        typed = {
            name: fields[name][:MAX_ANSWER_LENGTH] for name in ("text", "score", "reason") if fields.get(name)
        }
        return visit.go(f"{here}?{urlencode({'item': item} | typed)}", str(error), failed=True)
    following = next((entry.id for entry in entries[at + 1 :] if not entry.decision), "")
    return visit.go(f"{here}?item={following}", said)


def _decide(
    status: QuizStatus, entry: ReviewEntry, fields: dict[str, str], adjustments: list[Adjustment]
) -> str:
    folder, key, item = status.quiz.folder, status.key, entry.item
    decision = in_context(_asked(status, entry, fields), folder, key, adjustments, lambda note: None)
    if isinstance(decision, Override | Retyped) and decision.answer != item.answer:
        raise PcritError("The student's answer has changed since this list was made. Mark again first.")
    adjustments.append(decision)
    scores = status.summary.scores if status.summary else {}
    if isinstance(decision, MatchedRow) and scores.get(decision.student) is not None:
        return f"{status.told(decision)} They have other answers too, and the later ones count."
    if not isinstance(decision, Retyped):
        return status.told(decision)
    mark = marked_alone(folder, key, item.student, adjustments).marks[key.quiz.labels.index(decision.part)]
    if mark.needs_review:
        raise PcritError(f"That cannot be judged either. {mark.feedback}")
    return f"{status.told(decision)} It earns {number_text(mark.score)} of {number_text(mark.points)}."


def _asked(status: QuizStatus, entry: ReviewEntry, fields: dict[str, str]) -> Adjustment:
    item, action = entry.item, fields.get("do", "")
    if entry.stray and (action == "leave" or fields.get("student")):
        return MatchedRow(entry.stray.name, "" if action == "leave" else fields["student"])
    if item.part and action == "read":
        return Retyped(item.student, item.part, "", kept_text(fields.get("text", "")))
    if item.part and action in ("full", "none", "some"):
        points = next(part.points for part in status.key.quiz.parts if part.label == item.part)
        try:
            score = parse_score(fields.get("score", "").strip()) if action == "some" else Fraction(0)
        except ValueError as error:
            raise PcritError(f"For the points, {error}.") from None
        reason = one_line(kept_text(fields.get("reason", ""))) or _REASON
        return Override(item.student, item.part, points if action == "full" else score, reason)
    if item.kind == "late" and action in ("waive", "refuse"):
        return NewLateRule(item.student, action)
    if not item.part and not entry.stray and action == "leave":
        return Seen(item.student, item.message)
    raise PcritError("Choose one of the answers on the page.")
