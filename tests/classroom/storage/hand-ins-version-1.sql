-- Written by format version 1. It must open in every later release: never edit it.
PRAGMA application_id = 1346589256;
PRAGMA user_version = 1;
BEGIN TRANSACTION;
CREATE TABLE answers (
        student TEXT NOT NULL REFERENCES students,
        part TEXT NOT NULL,
        text TEXT NOT NULL,
        PRIMARY KEY (student, part)
    ) WITHOUT ROWID
    ;
INSERT INTO "answers" VALUES('007','1a','125664 mm⁴');
INSERT INTO "answers" VALUES('007','1b','62,0 kN');
INSERT INTO "answers" VALUES('012','2c','B');
CREATE TABLE quiz (stage TEXT NOT NULL);
INSERT INTO "quiz" VALUES('closed');
CREATE TABLE students (
        id TEXT PRIMARY KEY,
        saved TEXT,
        handed_in TEXT,
        extended INTEGER NOT NULL DEFAULT 0
    );
INSERT INTO "students" VALUES('007','2027-03-05T17:00:00+00:00','2027-03-05T17:00:00+00:00',0);
INSERT INTO "students" VALUES('012','2027-03-05T17:00:00+00:00',NULL,1);
COMMIT;
