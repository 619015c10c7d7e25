-- Written by format version 3. It must open in every later release: never edit it.
PRAGMA application_id = 1346589256;
PRAGMA user_version = 3;
BEGIN TRANSACTION;
CREATE TABLE answers (
        student TEXT NOT NULL REFERENCES students,
        part TEXT NOT NULL,
        text TEXT NOT NULL, changed TEXT NOT NULL DEFAULT '', device TEXT NOT NULL DEFAULT '', uncounted INTEGER,
        PRIMARY KEY (student, part)
    ) WITHOUT ROWID
    ;
CREATE TABLE changes (student TEXT PRIMARY KEY, entry INTEGER NOT NULL);
INSERT INTO "changes" VALUES('007',2);
CREATE TABLE checks (
        entry INTEGER PRIMARY KEY,
        variant INTEGER NOT NULL REFERENCES variants,
        time TEXT NOT NULL,
        answers TEXT NOT NULL,
        hints TEXT NOT NULL,
        working TEXT NOT NULL,
        excused INTEGER NOT NULL
    );
INSERT INTO "checks" VALUES(1,1,'2027-03-01T12:00:00+00:00','{"I":"251327"}','{}','I = pi*40^4/32',0);
INSERT INTO "checks" VALUES(2,1,'2027-03-01T12:00:00+00:00','{"I":"125664","P_cr":"62013 N","sigma_cr":"49.35"}','{"P_cr":1}','I = pi*40^4/32',0);
CREATE TABLE history (
        entry INTEGER PRIMARY KEY,
        student TEXT NOT NULL REFERENCES students,
        part TEXT NOT NULL,
        text TEXT NOT NULL,
        time TEXT NOT NULL,
        outcome TEXT NOT NULL
    );
CREATE TABLE quiz (stage TEXT NOT NULL);
INSERT INTO "quiz" VALUES('scheduled');
CREATE TABLE students (
        id TEXT PRIMARY KEY,
        saved TEXT,
        handed_in TEXT,
        extended INTEGER NOT NULL DEFAULT 0
    , until TEXT);
CREATE TABLE variants (
        entry INTEGER PRIMARY KEY,
        student TEXT NOT NULL,
        problem INTEGER NOT NULL,
        number INTEGER NOT NULL,
        record TEXT NOT NULL,
        started TEXT NOT NULL,
        revealed TEXT,
        typed TEXT NOT NULL DEFAULT '{}',
        working TEXT NOT NULL DEFAULT '',
        hints TEXT NOT NULL DEFAULT '{}',
        unjudged TEXT NOT NULL DEFAULT '{}',
        UNIQUE (student, problem, number)
    );
INSERT INTO "variants" VALUES(1,'007',1,1,'{"seed":"130107435919244723517251656832155761417","units":"si","given":{"material":"steel","E":"200 GPa","sigma_y":"250 MPa","ends":"pinned-pinned","K":"1","K_design":"1.0","d":"40 mm","L":"2 m"}}','2027-03-01T12:00:00+00:00',NULL,'{"I":"125664","P_cr":"62013 N","sigma_cr":"49.35"}','I = pi*40^4/32','{"P_cr":1}','{}');
CREATE INDEX history_of_part ON history (student, part);
CREATE INDEX changes_in_order ON changes (entry);
CREATE INDEX checks_of_variant ON checks (variant)
    ;
COMMIT;
