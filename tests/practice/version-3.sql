-- Written by format version 3. It must open in every later release: never edit it.
BEGIN TRANSACTION;
CREATE TABLE exams (
        id INTEGER PRIMARY KEY AUTOINCREMENT,
        learner INTEGER NOT NULL REFERENCES learners ON DELETE CASCADE,
        started TEXT NOT NULL,
        ends TEXT NOT NULL,
        finished TEXT
    );
INSERT INTO "exams" VALUES(1,1,'2027-03-01T12:00:00+00:00','2027-03-01T12:10:00+00:00','2027-03-01T12:00:00+00:00');
CREATE TABLE exercises (
        id INTEGER PRIMARY KEY AUTOINCREMENT,
        learner INTEGER NOT NULL REFERENCES learners ON DELETE CASCADE,
        exam INTEGER REFERENCES exams,
        template TEXT NOT NULL REFERENCES templates,
        problem TEXT NOT NULL,
        work TEXT NOT NULL
    , alias INTEGER);
INSERT INTO "exercises" VALUES(1,1,1,'b7751c55dd9b358da3a1a1a7beab9a80d710878e09549465842c2066564d0b95','{"seed": "0", "units": "si", "given": {"material": "steel", "E": "200 GPa", "sigma_y": "250 MPa", "ends": "pinned-pinned", "K": "1", "K_design": "1.0", "d": "40 mm", "L": "2 m"}}','{"template": "euler-load", "title": "Euler load of a round strut", "level": 1, "skills": ["section", "effective-length", "euler"], "points": {"I": 1.0, "P_cr": 2.0, "sigma_cr": 1.0}, "purpose": {"reason": "From a mock exam", "skill": "", "mistake": ""}, "started": "2027-03-01T12:00:00+00:00", "finished": "2027-03-01T12:00:00+00:00", "hints": 0, "revealed": false, "answers": {"I": "125664", "P_cr": "1"}, "marks": {"I": {"part": "I", "text": "125664", "verdict": "correct", "score": 1.0, "read_as": "125 664 mm\u2074", "feedback": "Correct.", "mistake": null, "summary": "", "hints": 0, "at": "2027-03-01T12:00:00+00:00"}, "P_cr": {"part": "P_cr", "text": "1", "verdict": "incorrect", "score": 0.0, "read_as": "1 kN", "feedback": "Your answer is too low.", "mistake": null, "summary": "", "hints": 0, "at": "2027-03-01T12:00:00+00:00"}}, "tries": [{"part": "I", "text": "125664", "verdict": "correct", "score": 1.0, "read_as": "125 664 mm\u2074", "feedback": "Correct.", "mistake": null, "summary": "", "hints": 0, "at": "2027-03-01T12:00:00+00:00"}, {"part": "P_cr", "text": "1", "verdict": "incorrect", "score": 0.0, "read_as": "1 kN", "feedback": "Your answer is too low.", "mistake": null, "summary": "", "hints": 0, "at": "2027-03-01T12:00:00+00:00"}]}',NULL);
INSERT INTO "exercises" VALUES(2,1,NULL,'b7751c55dd9b358da3a1a1a7beab9a80d710878e09549465842c2066564d0b95','{"seed": "0", "units": "si", "given": {"material": "steel", "E": "200 GPa", "sigma_y": "250 MPa", "ends": "fixed-free", "K": "2", "K_design": "2.1", "d": "40 mm", "L": "2 m"}}','{"template": "euler-load", "title": "Euler load of a round strut", "level": 1, "skills": ["section", "effective-length", "euler"], "points": {"I": 1.0, "P_cr": 2.0, "sigma_cr": 1.0}, "purpose": {"reason": "", "skill": "", "mistake": ""}, "started": "2027-03-01T12:01:00+00:00", "finished": null, "hints": 3, "revealed": false, "answers": {"I": "125664", "P_cr": "62012.69837292466 N"}, "marks": {"I": {"part": "I", "text": "125664", "verdict": "correct", "score": 1.0, "read_as": "125 664 mm\u2074", "feedback": "Correct.", "mistake": null, "summary": "", "hints": 0, "at": "2027-03-01T12:01:00+00:00"}, "P_cr": {"part": "P_cr", "text": "62012.69837292466 N", "verdict": "incorrect", "score": 0.0, "read_as": "62 012.69837292466 N", "feedback": "Your answer is too high. It looks as if you left out the effective-length factor K, or else did not square the length. A column buckles over its effective length KL, not its actual length. How are the ends held? Buckling strength falls with the square of the length. Do your units cancel as they should?", "mistake": "k-left-out", "summary": "left out the effective-length factor K", "hints": 0, "at": "2027-03-01T12:01:00+00:00"}}, "tries": [{"part": "I", "text": "125664", "verdict": "correct", "score": 1.0, "read_as": "125 664 mm\u2074", "feedback": "Correct.", "mistake": null, "summary": "", "hints": 0, "at": "2027-03-01T12:01:00+00:00"}, {"part": "P_cr", "text": "62012.69837292466 N", "verdict": "incorrect", "score": 0.0, "read_as": "62 012.69837292466 N", "feedback": "Your answer is too high. It looks as if you left out the effective-length factor K, or else did not square the length. A column buckles over its effective length KL, not its actual length. How are the ends held? Buckling strength falls with the square of the length. Do your units cancel as they should?", "mistake": "k-left-out", "summary": "left out the effective-length factor K", "hints": 0, "at": "2027-03-01T12:01:00+00:00"}]}',NULL);
CREATE TABLE learners (
        id INTEGER PRIMARY KEY AUTOINCREMENT,
        token TEXT NOT NULL UNIQUE,
        units TEXT NOT NULL DEFAULT 'si',
        created TEXT NOT NULL,
        local INTEGER NOT NULL DEFAULT 0,
        claimed INTEGER NOT NULL DEFAULT 0,
        active INTEGER NOT NULL DEFAULT 0
    , wording TEXT NOT NULL DEFAULT 'british', chapters TEXT NOT NULL DEFAULT '[]');
INSERT INTO "learners" VALUES(1,'sample-token','si','2027-03-01T12:00:00+00:00',1,0,1,'american','["columns"]');
CREATE TABLE store (name TEXT NOT NULL, secret BLOB);
INSERT INTO "store" VALUES('5a3b1e00',X'0000000000000000000000000000000000000000000000000000000000000000');
CREATE TABLE summaries (
        learner INTEGER NOT NULL REFERENCES learners ON DELETE CASCADE,
        basis TEXT NOT NULL,
        worked TEXT NOT NULL,
        exercise INTEGER NOT NULL,
        summary TEXT NOT NULL,
        PRIMARY KEY (learner, basis)
    );
CREATE TABLE templates (digest TEXT PRIMARY KEY, record TEXT NOT NULL);
INSERT INTO "templates" VALUES('b7751c55dd9b358da3a1a1a7beab9a80d710878e09549465842c2066564d0b95','{"id": "euler-load", "text": "version = 2\nchapter = \"columns\"\ntitle = \"Euler load of a round strut\"\nskills = [\"section\", \"effective-length\", \"euler\"]\nlevel = 1\nfigure = [\"column\", \"section\"]\nstatement = \"\"\"\nA solid {{ material }} strut of diameter {{ d }} and length {{ L }} is {{ ends }}.\nThe {{ material }} has {{ E | named }} and a yield strength of {{ sigma_y }}.\"\"\"\nsteps = [\"circle\", \"effective_length\", \"euler_load\", \"critical_stress\"]\nrequire = [\"sigma_cr < sigma_y / 2\", \"L_e <= 150*d\"]\nprefer = [\"L_e <= 200*sqrt(I/A)\"]\n\n[given]\nmaterial = [\"steel\", \"aluminium\"]\nends = \"any\"\nd = { si = \"25 to 70 mm by 5\", us = \"1 to 2.75 in by 0.25\" }\nL = { si = \"1.2 to 3.5 m by 0.1\", us = \"4 to 12 ft by 0.5\" }\n\n[ask]\nI = \"Find the second moment of area.\"\nP_cr = { prompt = \"Find the critical load.\", points = 2 }\nsigma_cr = \"Find the critical stress.\"\n\n[[example]]\ngiven = { d = \"40 mm\", L = \"2 m\", E = \"200 GPa\", sigma_y = \"250 MPa\", ends = \"pinned-pinned\" }\nexpect = { I = \"125664 mm^4\", P_cr = \"62.01 kN\", sigma_cr = \"49.35 MPa\" }\n\n[[example]]\ngiven = { d = \"20 mm\", L = \"1.2 m\", material = \"steel\", ends = \"pinned-pinned\" }\nexpect = { P_cr = \"10.77 kN\", sigma_cr = \"34.27 MPa\" }\n\n[[example]]\ngiven = { d = \"20 mm\", L = \"3 m\", material = \"steel\", ends = \"pinned-pinned\" }\nexpect = { I = \"7854 mm^4\", P_cr = \"1.723 kN\" }\n", "images": {}}');
CREATE INDEX local_learner ON learners (local) WHERE local;
CREATE INDEX idle_learners ON learners (created) WHERE NOT active AND NOT local;
CREATE INDEX exams_by_learner ON exams (learner);
CREATE INDEX exercises_by_learner ON exercises (learner)
    ;
CREATE UNIQUE INDEX exercises_by_alias ON exercises (learner, alias) WHERE alias IS NOT NULL;
CREATE INDEX exercises_by_exam ON exercises (learner, exam);
CREATE INDEX exercises_as_worked ON exercises (learner, (CASE
    WHEN json_array_length(work, '$.tries')
    THEN json_extract(work, '$.tries[' || (json_array_length(work, '$.tries') - 1) || '].at')
    WHEN json_extract(work, '$.revealed')
    THEN coalesce(json_extract(work, '$.finished'), json_extract(work, '$.started'))
END));
CREATE INDEX unfinished_exams ON exams (learner, finished) WHERE finished IS NULL;
DELETE FROM "sqlite_sequence";
INSERT INTO "sqlite_sequence" VALUES('learners',1);
INSERT INTO "sqlite_sequence" VALUES('exams',1);
INSERT INTO "sqlite_sequence" VALUES('exercises',2);
COMMIT;
PRAGMA application_id = 1346589264;
PRAGMA user_version = 3;
