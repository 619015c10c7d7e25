"""Following a key that changes while it is served."""

import threading

from pcrit.classroom.storage.key import issue_links, load_key, save_key
from tests.web.samples import Visitor, boxes, quiz_site, student_path


def test_a_hand_in_does_not_wait_for_a_key_that_is_being_read(tmp_path, monkeypatch):
    site, quiz = quiz_site(tmp_path), tmp_path / "quiz"
    path, before, may_end, ended = student_path(site), site.reloaders[0].quiz, threading.Event(), []

    def slowly(*arguments):
        ended.append(may_end.wait(20))
        return issue_links(*arguments)

    monkeypatch.setattr("pcrit.web.served_quiz.issue_links", slowly)
    save_key(load_key(quiz), quiz)
    assert Visitor(site).submit(path, boxes({"1a": "5"})).url.path.endswith("/receipt")
    assert not ended
    may_end.set()
    assert site.reloaders[0].quiz is not before
    assert (ended, site.reloaders[0].quiz.hand_ins.work("007").answers) == ([True], {"1a": "5"})


def test_a_damaged_key_stops_nothing_and_is_followed_once_it_is_mended(tmp_path):
    site, file = quiz_site(tmp_path), tmp_path / "quiz" / "key.json"
    path, text = student_path(site), file.read_text(encoding="utf-8")
    file.write_text(text[:100], encoding="utf-8")
    assert Visitor(site).get(path).status_code == 200
    file.write_text(text.replace("Ann Lee", "Ann Renamed"), encoding="utf-8")
    assert "Ann Renamed" in Visitor(site).get(path).text
