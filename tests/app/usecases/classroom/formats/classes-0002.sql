BEGIN TRANSACTION;
CREATE TABLE alembic_version (
	version_num VARCHAR(32) NOT NULL, 
	CONSTRAINT alembic_version_pkc PRIMARY KEY (version_num)
);
INSERT INTO "alembic_version" VALUES('0003');
CREATE TABLE attempts (
	number INTEGER NOT NULL, 
	id TEXT NOT NULL, 
	learner_id TEXT NOT NULL, 
	at TEXT NOT NULL, 
	utc_offset_s INTEGER NOT NULL, 
	language TEXT NOT NULL, 
	text TEXT NOT NULL, 
	"right" BOOLEAN, 
	lesson_id TEXT NOT NULL, 
	lesson_title TEXT NOT NULL, 
	item_key TEXT NOT NULL, 
	total FLOAT, 
	details JSON, 
	CONSTRAINT pk_attempts PRIMARY KEY (number), 
	CONSTRAINT fk_attempts_learner_id FOREIGN KEY(learner_id) REFERENCES learners (id) ON DELETE CASCADE, 
	CONSTRAINT uq_attempts_id UNIQUE (id)
);
CREATE TABLE cards (
	learner_id TEXT NOT NULL, 
	language TEXT NOT NULL, 
	kind TEXT NOT NULL, 
	target TEXT NOT NULL, 
	due TEXT NOT NULL, 
	example TEXT NOT NULL, 
	heard_as TEXT NOT NULL, 
	state INTEGER NOT NULL, 
	step INTEGER, 
	stability FLOAT, 
	difficulty FLOAT, 
	last_review TEXT, 
	CONSTRAINT pk_cards PRIMARY KEY (learner_id, language, kind, target), 
	CONSTRAINT fk_cards_learner_id FOREIGN KEY(learner_id) REFERENCES learners (id) ON DELETE CASCADE
)
 WITHOUT ROWID

;
CREATE TABLE classes (
	id TEXT NOT NULL, 
	name TEXT NOT NULL, 
	CONSTRAINT pk_classes PRIMARY KEY (id)
);
INSERT INTO "classes" VALUES('f7fcd7ba0cad4ef1b565169c456e1126','4B');
CREATE TABLE day_totals (
	learner_id TEXT NOT NULL, 
	language TEXT NOT NULL, 
	day DATE NOT NULL, 
	attempts INTEGER NOT NULL, 
	counted INTEGER NOT NULL, 
	scored INTEGER NOT NULL, 
	total FLOAT NOT NULL, 
	accuracy FLOAT NOT NULL, 
	fluency FLOAT NOT NULL, 
	prosody FLOAT NOT NULL, 
	CONSTRAINT pk_day_totals PRIMARY KEY (learner_id, language, day), 
	CONSTRAINT fk_day_totals_learner_id FOREIGN KEY(learner_id) REFERENCES learners (id) ON DELETE CASCADE
)
 WITHOUT ROWID

;
CREATE TABLE examples (
	learner_id TEXT NOT NULL, 
	language TEXT NOT NULL, 
	id TEXT NOT NULL, 
	at TEXT NOT NULL, 
	text TEXT NOT NULL, 
	phones TEXT NOT NULL, 
	overrides JSON NOT NULL, 
	held_out BOOLEAN NOT NULL, 
	profile_id TEXT, tried BOOLEAN DEFAULT '0' NOT NULL, 
	CONSTRAINT pk_examples PRIMARY KEY (learner_id, language, id), 
	CONSTRAINT fk_examples_learner_id FOREIGN KEY(learner_id) REFERENCES learners (id) ON DELETE CASCADE
)
 WITHOUT ROWID

;
CREATE TABLE item_totals (
	learner_id TEXT NOT NULL, 
	language TEXT NOT NULL, 
	lesson_id TEXT NOT NULL, 
	item_key TEXT NOT NULL, 
	attempts INTEGER NOT NULL, 
	done INTEGER NOT NULL, 
	best FLOAT, 
	CONSTRAINT pk_item_totals PRIMARY KEY (learner_id, language, lesson_id, item_key), 
	CONSTRAINT fk_item_totals_learner_id FOREIGN KEY(learner_id) REFERENCES learners (id) ON DELETE CASCADE
)
 WITHOUT ROWID

;
CREATE TABLE learners (
	id TEXT NOT NULL, 
	name TEXT NOT NULL, 
	name_key TEXT NOT NULL, 
	l1 TEXT NOT NULL, 
	language TEXT NOT NULL, 
	settings JSON NOT NULL, 
	CONSTRAINT pk_learners PRIMARY KEY (id), 
	CONSTRAINT uq_learners_name_key UNIQUE (name_key)
);
CREATE TABLE phone_results (
	attempt INTEGER NOT NULL, 
	word INTEGER NOT NULL, 
	position INTEGER NOT NULL, 
	phone TEXT NOT NULL, 
	heard_as TEXT, 
	start FLOAT, 
	"end" FLOAT, 
	score FLOAT NOT NULL, 
	verdict TEXT NOT NULL, 
	details JSON, 
	CONSTRAINT pk_phone_results PRIMARY KEY (attempt, word, position), 
	CONSTRAINT fk_phone_results_attempt FOREIGN KEY(attempt) REFERENCES attempts (number) ON DELETE CASCADE
)
 WITHOUT ROWID

;
CREATE TABLE phone_totals (
	learner_id TEXT NOT NULL, 
	language TEXT NOT NULL, 
	phone TEXT NOT NULL, 
	day DATE NOT NULL, 
	count INTEGER NOT NULL, 
	score FLOAT NOT NULL, 
	CONSTRAINT pk_phone_totals PRIMARY KEY (learner_id, language, phone, day), 
	CONSTRAINT fk_phone_totals_learner_id FOREIGN KEY(learner_id) REFERENCES learners (id) ON DELETE CASCADE
)
 WITHOUT ROWID

;
CREATE TABLE profiles (
	number INTEGER NOT NULL, 
	id TEXT NOT NULL, 
	learner_id TEXT NOT NULL, 
	at TEXT NOT NULL, 
	language TEXT NOT NULL, 
	model_id TEXT NOT NULL, 
	used INTEGER NOT NULL, 
	error_before FLOAT, 
	error_after FLOAT, 
	proficiency FLOAT, 
	data BLOB, 
	CONSTRAINT pk_profiles PRIMARY KEY (number), 
	CONSTRAINT fk_profiles_learner_id FOREIGN KEY(learner_id) REFERENCES learners (id) ON DELETE CASCADE, 
	CONSTRAINT uq_profiles_id UNIQUE (id)
);
CREATE TABLE pupil_learners (
	class_id TEXT NOT NULL, 
	learner_id TEXT NOT NULL, 
	pupil_id INTEGER NOT NULL, 
	CONSTRAINT pk_pupil_learners PRIMARY KEY (class_id, learner_id), 
	CONSTRAINT fk_pupil_learners_class_id FOREIGN KEY(class_id) REFERENCES classes (id) ON DELETE CASCADE, 
	CONSTRAINT fk_pupil_learners_pupil_id FOREIGN KEY(pupil_id) REFERENCES pupils (id) ON DELETE CASCADE
);
INSERT INTO "pupil_learners" VALUES('f7fcd7ba0cad4ef1b565169c456e1126','5fcf1cfd15dc4ba1a3517c354fd830a5',1);
CREATE TABLE pupils (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	class_id TEXT NOT NULL, 
	name TEXT NOT NULL, 
	l1 TEXT NOT NULL, 
	CONSTRAINT fk_pupils_class_id FOREIGN KEY(class_id) REFERENCES classes (id) ON DELETE CASCADE
);
INSERT INTO "pupils" VALUES(1,'f7fcd7ba0cad4ef1b565169c456e1126','王梅','zh');
CREATE TABLE recordings (
	learner_id TEXT NOT NULL, 
	id TEXT NOT NULL, 
	at TEXT NOT NULL, 
	size INTEGER NOT NULL, 
	CONSTRAINT pk_recordings PRIMARY KEY (learner_id, id), 
	CONSTRAINT fk_recordings_learner_id FOREIGN KEY(learner_id) REFERENCES learners (id) ON DELETE CASCADE
)
 WITHOUT ROWID

;
CREATE TABLE sessions (
	learner_id TEXT NOT NULL, 
	language TEXT NOT NULL, 
	id TEXT NOT NULL, 
	prompts JSON NOT NULL, 
	attempt_ids JSON NOT NULL, 
	CONSTRAINT pk_sessions PRIMARY KEY (learner_id, language), 
	CONSTRAINT fk_sessions_learner_id FOREIGN KEY(learner_id) REFERENCES learners (id) ON DELETE CASCADE
)
 WITHOUT ROWID

;
CREATE TABLE submission_details (
	submission_id INTEGER NOT NULL, 
	assessment JSON NOT NULL, 
	CONSTRAINT pk_submission_details PRIMARY KEY (submission_id), 
	CONSTRAINT fk_submission_details_submission_id FOREIGN KEY(submission_id) REFERENCES submissions (id) ON DELETE CASCADE
);
INSERT INTO "submission_details" VALUES(1,'{"status": "scored", "text": "I think so", "heard": "I think so", "total": 66.66666666666667, "accuracy": 66.66666666666667, "fluency": 80.0, "prosody": 70.0, "completeness": 100.0, "words": [{"text": "I", "start": 0.0, "end": 0.02, "score": 90.0, "verdict": "good", "phones": [{"phone": "a\u026a", "start": 0.0, "end": 0.02, "score": 90.0, "verdict": "good", "heard_as": "a\u026a"}], "inserted_phones": [], "stress": null, "heard_stress": null, "tone": null, "heard_tone": null}, {"text": "think", "start": 0.02, "end": 0.1, "score": 20.0, "verdict": "wrong", "phones": [{"phone": "\u03b8", "start": 0.02, "end": 0.04, "score": 20.0, "verdict": "wrong", "heard_as": "s"}, {"phone": "\u026a", "start": 0.04, "end": 0.06, "score": 90.0, "verdict": "good", "heard_as": "\u026a"}, {"phone": "\u014b", "start": 0.06, "end": 0.08, "score": 90.0, "verdict": "good", "heard_as": "\u014b"}, {"phone": "k", "start": 0.08, "end": 0.1, "score": 90.0, "verdict": "good", "heard_as": "k"}], "inserted_phones": [], "stress": null, "heard_stress": null, "tone": null, "heard_tone": null}, {"text": "so", "start": 0.1, "end": 0.14, "score": 90.0, "verdict": "good", "phones": [{"phone": "s", "start": 0.1, "end": 0.12000000000000001, "score": 90.0, "verdict": "good", "heard_as": "s"}, {"phone": "o\u028a", "start": 0.12000000000000001, "end": 0.14, "score": 90.0, "verdict": "good", "heard_as": "o\u028a"}], "inserted_phones": [], "stress": null, "heard_stress": null, "tone": null, "heard_tone": null}], "inserted": [], "delivery": {"syllables_per_s": 4.0, "pitch_range_semitones": 6.0, "pauses": [], "too_slow": false, "too_fast": false, "flat": false}, "confidence": 0.99, "fault": null, "message": ""}');
CREATE TABLE submission_sounds (
	submission_id INTEGER NOT NULL, 
	sound TEXT NOT NULL, 
	heard_as TEXT NOT NULL, 
	count INTEGER NOT NULL, 
	score_sum FLOAT NOT NULL, 
	CONSTRAINT pk_submission_sounds PRIMARY KEY (submission_id, sound, heard_as), 
	CONSTRAINT fk_submission_sounds_submission_id FOREIGN KEY(submission_id) REFERENCES submissions (id) ON DELETE CASCADE
)
 WITHOUT ROWID

;
INSERT INTO "submission_sounds" VALUES(1,'aɪ','',1,90.0);
INSERT INTO "submission_sounds" VALUES(1,'k','',1,90.0);
INSERT INTO "submission_sounds" VALUES(1,'oʊ','',1,90.0);
INSERT INTO "submission_sounds" VALUES(1,'s','',1,90.0);
INSERT INTO "submission_sounds" VALUES(1,'ŋ','',1,90.0);
INSERT INTO "submission_sounds" VALUES(1,'ɪ','',1,90.0);
INSERT INTO "submission_sounds" VALUES(1,'θ','s',1,20.0);
CREATE TABLE submissions (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	class_id TEXT NOT NULL, 
	pupil_id INTEGER NOT NULL, 
	attempt_id TEXT NOT NULL, 
	at TEXT NOT NULL, 
	language TEXT NOT NULL, 
	text TEXT NOT NULL, 
	total FLOAT, 
	"right" BOOLEAN, 
	lesson_id TEXT NOT NULL, 
	lesson_title TEXT NOT NULL, 
	item_key TEXT NOT NULL, 
	has_audio BOOLEAN NOT NULL, 
	mark TEXT NOT NULL, 
	comment TEXT NOT NULL, 
	CONSTRAINT fk_submissions_class_id FOREIGN KEY(class_id) REFERENCES classes (id) ON DELETE CASCADE, 
	CONSTRAINT fk_submissions_pupil_id FOREIGN KEY(pupil_id) REFERENCES pupils (id) ON DELETE CASCADE, 
	CONSTRAINT uq_submissions_class_id_attempt_id UNIQUE (class_id, attempt_id)
);
INSERT INTO "submissions" VALUES(1,'f7fcd7ba0cad4ef1b565169c456e1126',1,'59ba96e8061b496698f3f6bbbcce5eba','2026-03-02T15:00:01.000000+00:00','en','I think so',6.66666666666666714053e+01,NULL,'week-1','Week 1','8b41743eb697368a',0,'B+','Tongue out');
CREATE TABLE substitution_totals (
	learner_id TEXT NOT NULL, 
	language TEXT NOT NULL, 
	phone TEXT NOT NULL, 
	heard_as TEXT NOT NULL, 
	count INTEGER NOT NULL, 
	CONSTRAINT pk_substitution_totals PRIMARY KEY (learner_id, language, phone, heard_as), 
	CONSTRAINT fk_substitution_totals_learner_id FOREIGN KEY(learner_id) REFERENCES learners (id) ON DELETE CASCADE
)
 WITHOUT ROWID

;
CREATE TABLE word_results (
	attempt INTEGER NOT NULL, 
	word INTEGER NOT NULL, 
	text TEXT NOT NULL, 
	start FLOAT, 
	"end" FLOAT, 
	score FLOAT NOT NULL, 
	verdict TEXT NOT NULL, 
	details JSON, 
	CONSTRAINT pk_word_results PRIMARY KEY (attempt, word), 
	CONSTRAINT fk_word_results_attempt FOREIGN KEY(attempt) REFERENCES attempts (number) ON DELETE CASCADE
)
 WITHOUT ROWID

;
CREATE INDEX ix_attempts_learner_id_language_at ON attempts (learner_id, language, at);
CREATE INDEX ix_attempts_learner_id_lesson_id_item_key ON attempts (learner_id, lesson_id, item_key);
CREATE INDEX ix_submissions_pupil_id ON submissions (pupil_id);
DELETE FROM "sqlite_sequence";
INSERT INTO "sqlite_sequence" VALUES('pupils',1);
INSERT INTO "sqlite_sequence" VALUES('submissions',1);
COMMIT;
