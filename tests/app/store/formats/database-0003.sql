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
INSERT INTO "attempts" VALUES(1,'944adabdca1f4fabbfb5f76deb13cb27','5b1cc358c4e4439dacc6d83ba1964ca0','2026-03-02T15:00:01.000000+00:00',28800,'en','Think both',NULL,'first-words','First words','e2d87cb52c39c854',20.0,'{"status": "scored", "text": "Think both", "heard": "Think both", "total": 20.0, "accuracy": 20.0, "fluency": 80.0, "prosody": 70.0, "completeness": 100.0, "inserted": [], "delivery": {"syllables_per_s": 4.0, "pitch_range_semitones": 6.0, "pauses": [], "too_slow": false, "too_fast": false, "flat": false}, "confidence": 0.99, "fault": null, "message": ""}');
INSERT INTO "attempts" VALUES(2,'ce9456ffefff41b79cca20191ea2e27c','5b1cc358c4e4439dacc6d83ba1964ca0','2026-03-02T17:00:02.000000+00:00',28800,'en','Thin',NULL,'first-words','First words','49d8cbc01e6c62f1',20.0,'{"status": "scored", "text": "Thin", "heard": "Thin", "total": 20.0, "accuracy": 20.0, "fluency": 80.0, "prosody": 70.0, "completeness": 100.0, "inserted": [], "delivery": {"syllables_per_s": 4.0, "pitch_range_semitones": 6.0, "pauses": [], "too_slow": false, "too_fast": false, "flat": false}, "confidence": 0.99, "fault": null, "message": ""}');
INSERT INTO "attempts" VALUES(3,'f227929980aa45c6b142ade8aecf5954','5b1cc358c4e4439dacc6d83ba1964ca0','2026-03-02T17:00:03.000000+00:00',28800,'zh','妈',NULL,'tones','Tones','fba1e52a35e56ffd',90.0,'{"status": "scored", "text": "\u5988", "heard": "\u5988", "total": 90.0, "accuracy": 90.0, "fluency": 80.0, "prosody": 70.0, "completeness": 100.0, "inserted": [], "delivery": {"syllables_per_s": 4.0, "pitch_range_semitones": 6.0, "pauses": [], "too_slow": false, "too_fast": false, "flat": false}, "confidence": 0.99, "fault": null, "message": ""}');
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
INSERT INTO "cards" VALUES('5b1cc358c4e4439dacc6d83ba1964ca0','en','sound','θ','2026-03-02T17:10:02.000000+00:00','Thin','s',1,0,8.33567171103160448053e-02,8.80630446885683682012e+00,'2026-03-02T17:00:02.000000+00:00');
INSERT INTO "cards" VALUES('5b1cc358c4e4439dacc6d83ba1964ca0','en','word','both','2026-03-02T15:10:01.000000+00:00','both','',1,0,0.212,6.4133,'2026-03-02T15:00:01.000000+00:00');
INSERT INTO "cards" VALUES('5b1cc358c4e4439dacc6d83ba1964ca0','en','word','thin','2026-03-02T17:10:02.000000+00:00','Thin','',1,0,0.212,6.4133,'2026-03-02T17:00:02.000000+00:00');
INSERT INTO "cards" VALUES('5b1cc358c4e4439dacc6d83ba1964ca0','en','word','think','2026-03-02T15:10:01.000000+00:00','Think','',1,0,0.212,6.4133,'2026-03-02T15:00:01.000000+00:00');
CREATE TABLE classes (
	id TEXT NOT NULL, 
	name TEXT NOT NULL, 
	CONSTRAINT pk_classes PRIMARY KEY (id)
);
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
INSERT INTO "day_totals" VALUES('5b1cc358c4e4439dacc6d83ba1964ca0','en','2026-03-02',1,1,1,20.0,20.0,80.0,70.0);
INSERT INTO "day_totals" VALUES('5b1cc358c4e4439dacc6d83ba1964ca0','en','2026-03-03',1,1,1,20.0,20.0,80.0,70.0);
INSERT INTO "day_totals" VALUES('5b1cc358c4e4439dacc6d83ba1964ca0','zh','2026-03-03',1,1,1,90.0,90.0,80.0,70.0);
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
INSERT INTO "examples" VALUES('5b1cc358c4e4439dacc6d83ba1964ca0','en','944adabdca1f4fabbfb5f76deb13cb27','2026-03-02T15:00:01.000000+00:00','Think both','','{}',0,NULL,0);
INSERT INTO "examples" VALUES('5b1cc358c4e4439dacc6d83ba1964ca0','en','ce9456ffefff41b79cca20191ea2e27c','2026-03-02T17:00:02.000000+00:00','Thin','','{}',0,NULL,0);
INSERT INTO "examples" VALUES('5b1cc358c4e4439dacc6d83ba1964ca0','zh','f227929980aa45c6b142ade8aecf5954','2026-03-02T17:00:03.000000+00:00','妈','','{}',0,NULL,0);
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
INSERT INTO "item_totals" VALUES('5b1cc358c4e4439dacc6d83ba1964ca0','en','first-words','49d8cbc01e6c62f1',1,1,20.0);
INSERT INTO "item_totals" VALUES('5b1cc358c4e4439dacc6d83ba1964ca0','en','first-words','e2d87cb52c39c854',1,1,20.0);
INSERT INTO "item_totals" VALUES('5b1cc358c4e4439dacc6d83ba1964ca0','zh','tones','fba1e52a35e56ffd',1,1,90.0);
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
INSERT INTO "learners" VALUES('5b1cc358c4e4439dacc6d83ba1964ca0','Mei','mei','zh','en','{"strictness": "normal", "daily_goal": 10, "audio_limit_mb": 500, "preferences": {}, "methods": []}');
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
INSERT INTO "phone_results" VALUES(1,0,0,'θ','s',0.0,0.02,20.0,'wrong','{"substituted": false}');
INSERT INTO "phone_results" VALUES(1,0,1,'ɪ','ɪ',0.02,0.04,90.0,'good','{"substituted": false}');
INSERT INTO "phone_results" VALUES(1,0,2,'ŋ','ŋ',0.04,0.06,90.0,'good','{"substituted": false}');
INSERT INTO "phone_results" VALUES(1,0,3,'k','k',0.06,0.08,90.0,'good','{"substituted": false}');
INSERT INTO "phone_results" VALUES(1,1,0,'b','b',0.08,0.1,90.0,'good','{"substituted": false}');
INSERT INTO "phone_results" VALUES(1,1,1,'oʊ','oʊ',0.1,1.20000000000000009436e-01,90.0,'good','{"substituted": false}');
INSERT INTO "phone_results" VALUES(1,1,2,'θ','s',1.20000000000000009436e-01,0.14,20.0,'wrong','{"substituted": false}');
INSERT INTO "phone_results" VALUES(2,0,0,'θ','s',0.0,0.02,20.0,'wrong','{"substituted": false}');
INSERT INTO "phone_results" VALUES(2,0,1,'ɪ','ɪ',0.02,0.04,90.0,'good','{"substituted": false}');
INSERT INTO "phone_results" VALUES(2,0,2,'n','n',0.04,0.06,90.0,'good','{"substituted": false}');
INSERT INTO "phone_results" VALUES(3,0,0,'m','m',0.0,0.02,90.0,'good','{"substituted": false}');
INSERT INTO "phone_results" VALUES(3,0,1,'a','a',0.02,0.04,90.0,'good','{"substituted": false}');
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
INSERT INTO "phone_totals" VALUES('5b1cc358c4e4439dacc6d83ba1964ca0','en','b','2026-03-02',1,90.0);
INSERT INTO "phone_totals" VALUES('5b1cc358c4e4439dacc6d83ba1964ca0','en','k','2026-03-02',1,90.0);
INSERT INTO "phone_totals" VALUES('5b1cc358c4e4439dacc6d83ba1964ca0','en','n','2026-03-03',1,90.0);
INSERT INTO "phone_totals" VALUES('5b1cc358c4e4439dacc6d83ba1964ca0','en','oʊ','2026-03-02',1,90.0);
INSERT INTO "phone_totals" VALUES('5b1cc358c4e4439dacc6d83ba1964ca0','en','ŋ','2026-03-02',1,90.0);
INSERT INTO "phone_totals" VALUES('5b1cc358c4e4439dacc6d83ba1964ca0','en','ɪ','2026-03-02',1,90.0);
INSERT INTO "phone_totals" VALUES('5b1cc358c4e4439dacc6d83ba1964ca0','en','ɪ','2026-03-03',1,90.0);
INSERT INTO "phone_totals" VALUES('5b1cc358c4e4439dacc6d83ba1964ca0','en','θ','2026-03-02',2,40.0);
INSERT INTO "phone_totals" VALUES('5b1cc358c4e4439dacc6d83ba1964ca0','en','θ','2026-03-03',1,20.0);
INSERT INTO "phone_totals" VALUES('5b1cc358c4e4439dacc6d83ba1964ca0','zh','a','2026-03-03',1,90.0);
INSERT INTO "phone_totals" VALUES('5b1cc358c4e4439dacc6d83ba1964ca0','zh','m','2026-03-03',1,90.0);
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
CREATE TABLE pupils (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	class_id TEXT NOT NULL, 
	name TEXT NOT NULL, 
	l1 TEXT NOT NULL, 
	CONSTRAINT fk_pupils_class_id FOREIGN KEY(class_id) REFERENCES classes (id) ON DELETE CASCADE
);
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
INSERT INTO "recordings" VALUES('5b1cc358c4e4439dacc6d83ba1964ca0','944adabdca1f4fabbfb5f76deb13cb27','2026-03-02T15:00:01.000000+00:00',750);
INSERT INTO "recordings" VALUES('5b1cc358c4e4439dacc6d83ba1964ca0','ce9456ffefff41b79cca20191ea2e27c','2026-03-02T17:00:02.000000+00:00',748);
INSERT INTO "recordings" VALUES('5b1cc358c4e4439dacc6d83ba1964ca0','f227929980aa45c6b142ade8aecf5954','2026-03-02T17:00:03.000000+00:00',748);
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
INSERT INTO "substitution_totals" VALUES('5b1cc358c4e4439dacc6d83ba1964ca0','en','θ','s',3);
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
INSERT INTO "word_results" VALUES(1,0,'Think',0.0,0.08,20.0,'wrong',NULL);
INSERT INTO "word_results" VALUES(1,1,'both',0.08,0.14,20.0,'wrong',NULL);
INSERT INTO "word_results" VALUES(2,0,'Thin',0.0,0.06,20.0,'wrong',NULL);
INSERT INTO "word_results" VALUES(3,0,'妈',0.0,0.04,90.0,'good','{"tone": 1, "heard_tone": 1}');
CREATE INDEX ix_attempts_learner_id_language_at ON attempts (learner_id, language, at);
CREATE INDEX ix_attempts_learner_id_lesson_id_item_key ON attempts (learner_id, lesson_id, item_key);
CREATE INDEX ix_submissions_pupil_id ON submissions (pupil_id);
DELETE FROM "sqlite_sequence";
COMMIT;
