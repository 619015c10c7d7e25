-- Written by format version 2. It must open in every later release: never edit it.
PRAGMA application_id = 1346589256;
PRAGMA user_version = 2;
BEGIN TRANSACTION;
CREATE TABLE answers (
        student TEXT NOT NULL REFERENCES students,
        part TEXT NOT NULL,
        text TEXT NOT NULL, changed TEXT NOT NULL DEFAULT '', device TEXT NOT NULL DEFAULT '', uncounted INTEGER,
        PRIMARY KEY (student, part)
    ) WITHOUT ROWID
    ;
INSERT INTO "answers" VALUES('007','1a','5','2027-03-05T16:00:00+00:00','1-2',2);
CREATE TABLE history (
        entry INTEGER PRIMARY KEY,
        student TEXT NOT NULL REFERENCES students,
        part TEXT NOT NULL,
        text TEXT NOT NULL,
        time TEXT NOT NULL,
        outcome TEXT NOT NULL
    );
INSERT INTO "history" VALUES(1,'007','1a','5','2027-03-05T16:00:00+00:00','saved');
INSERT INTO "history" VALUES(2,'007','1a','6','2027-03-05T17:00:01+00:00','late');
CREATE TABLE quiz (stage TEXT NOT NULL);
INSERT INTO "quiz" VALUES('scheduled');
CREATE TABLE students (
        id TEXT PRIMARY KEY,
        saved TEXT,
        handed_in TEXT,
        extended INTEGER NOT NULL DEFAULT 0
    , until TEXT);
INSERT INTO "students" VALUES('007','2027-03-05T16:00:00+00:00','2027-03-05T16:00:00+00:00',0,NULL);
INSERT INTO "students" VALUES('012',NULL,NULL,0,'2027-03-06T17:00:00+00:00');
CREATE INDEX history_of_part ON history (student, part);
COMMIT;
