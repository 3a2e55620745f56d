BEGIN TRANSACTION;
CREATE TABLE alembic_version (
	version_num VARCHAR(32) NOT NULL,
	CONSTRAINT alembic_version_pkc PRIMARY KEY (version_num)
);
INSERT INTO "alembic_version" VALUES('0002');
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
INSERT INTO "attempts" VALUES(1,'fbc55bec197848c9a9c7f49894240702','d931c808a937437e83dfc4807cdbe4bb','2026-03-02T15:00:01.000000+00:00',28800,'en','I think so',NULL,'first-words','First words','8b41743eb697368a',6.66666666666666714053e+01,'{"status": "scored", "text": "I think so", "heard": "I think so", "total": 66.66666666666667, "accuracy": 66.66666666666667, "fluency": 80.0, "prosody": 70.0, "completeness": 100.0, "inserted": [], "delivery": {"syllables_per_s": 4.0, "pitch_range_semitones": 6.0, "pauses": [], "too_slow": false, "too_fast": false, "flat": false}, "confidence": 0.99, "fault": null, "message": ""}');
INSERT INTO "attempts" VALUES(2,'c1ddc91465bb42559f396c308bd6cac3','d931c808a937437e83dfc4807cdbe4bb','2026-03-02T15:00:02.000000+00:00',28800,'en','I think so',NULL,'first-words','First words','8b41743eb697368a',90.0,'{"status": "scored", "text": "I think so", "heard": "I think so", "total": 90.0, "accuracy": 90.0, "fluency": 80.0, "prosody": 70.0, "completeness": 100.0, "inserted": [], "delivery": {"syllables_per_s": 4.0, "pitch_range_semitones": 6.0, "pauses": [], "too_slow": false, "too_fast": false, "flat": false}, "confidence": 0.5, "fault": null, "message": ""}');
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
INSERT INTO "cards" VALUES('d931c808a937437e83dfc4807cdbe4bb','en','sound','θ','2026-03-03T15:00:02.000000+00:00','think','s',2,NULL,2.46689187775672724711e-01,6.40211506929683782374e+00,'2026-03-02T15:00:02.000000+00:00');
INSERT INTO "cards" VALUES('d931c808a937437e83dfc4807cdbe4bb','en','word','think','2026-03-03T15:00:02.000000+00:00','think','',2,NULL,2.46689187775672724711e-01,6.40211506929683782374e+00,'2026-03-02T15:00:02.000000+00:00');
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
INSERT INTO "day_totals" VALUES('d931c808a937437e83dfc4807cdbe4bb','en','2026-03-02',2,2,2,1.56666666666666685612e+02,1.56666666666666685612e+02,160.0,140.0);
CREATE TABLE examples (
	learner_id TEXT NOT NULL,
	language TEXT NOT NULL,
	id TEXT NOT NULL,
	at TEXT NOT NULL,
	text TEXT NOT NULL,
	phones TEXT NOT NULL,
	overrides JSON NOT NULL,
	held_out BOOLEAN NOT NULL,
	profile_id TEXT,
	CONSTRAINT pk_examples PRIMARY KEY (learner_id, language, id),
	CONSTRAINT fk_examples_learner_id FOREIGN KEY(learner_id) REFERENCES learners (id) ON DELETE CASCADE
)
 WITHOUT ROWID

;
INSERT INTO "examples" VALUES('d931c808a937437e83dfc4807cdbe4bb','en','a1f3d920cfe55ea38c886cb8959b15dd','2026-03-02T15:00:03.000000+00:00','no','','{}',0,'4913a92d8aef4890b472be4bc92c6e54');
INSERT INTO "examples" VALUES('d931c808a937437e83dfc4807cdbe4bb','en','e92e2c3b5a5e733891f1458f69e9b2b9','2026-03-02T15:00:03.000000+00:00','so','','{}',0,'4913a92d8aef4890b472be4bc92c6e54');
INSERT INTO "examples" VALUES('d931c808a937437e83dfc4807cdbe4bb','en','fbc55bec197848c9a9c7f49894240702','2026-03-02T15:00:01.000000+00:00','I think so','','{}',0,'4913a92d8aef4890b472be4bc92c6e54');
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
INSERT INTO "item_totals" VALUES('d931c808a937437e83dfc4807cdbe4bb','en','first-words','8b41743eb697368a',2,2,90.0);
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
INSERT INTO "learners" VALUES('d931c808a937437e83dfc4807cdbe4bb','梅 Mei','梅 mei','zh','en','{"strictness": "strict", "daily_goal": 15, "audio_limit_mb": 200, "preferences": {"speed": "slow"}}');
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
INSERT INTO "phone_results" VALUES(1,0,0,'aɪ','aɪ',0.0,0.02,90.0,'good',NULL);
INSERT INTO "phone_results" VALUES(1,1,0,'θ','s',0.02,0.04,20.0,'wrong',NULL);
INSERT INTO "phone_results" VALUES(1,1,1,'ɪ','ɪ',0.04,0.06,90.0,'good',NULL);
INSERT INTO "phone_results" VALUES(1,1,2,'ŋ','ŋ',0.06,0.08,90.0,'good',NULL);
INSERT INTO "phone_results" VALUES(1,1,3,'k','k',0.08,0.1,90.0,'good',NULL);
INSERT INTO "phone_results" VALUES(1,2,0,'s','s',0.1,1.20000000000000009436e-01,90.0,'good',NULL);
INSERT INTO "phone_results" VALUES(1,2,1,'oʊ','oʊ',1.20000000000000009436e-01,0.14,90.0,'good',NULL);
INSERT INTO "phone_results" VALUES(2,0,0,'aɪ','aɪ',0.0,0.02,90.0,'good',NULL);
INSERT INTO "phone_results" VALUES(2,1,0,'θ','θ',0.02,0.04,90.0,'good',NULL);
INSERT INTO "phone_results" VALUES(2,1,1,'ɪ','ɪ',0.04,0.06,90.0,'good',NULL);
INSERT INTO "phone_results" VALUES(2,1,2,'ŋ','ŋ',0.06,0.08,90.0,'good',NULL);
INSERT INTO "phone_results" VALUES(2,1,3,'k','k',0.08,0.1,90.0,'good',NULL);
INSERT INTO "phone_results" VALUES(2,2,0,'s','s',0.1,1.20000000000000009436e-01,90.0,'good',NULL);
INSERT INTO "phone_results" VALUES(2,2,1,'oʊ','oʊ',1.20000000000000009436e-01,0.14,90.0,'good',NULL);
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
INSERT INTO "phone_totals" VALUES('d931c808a937437e83dfc4807cdbe4bb','en','aɪ','2026-03-02',2,180.0);
INSERT INTO "phone_totals" VALUES('d931c808a937437e83dfc4807cdbe4bb','en','k','2026-03-02',2,180.0);
INSERT INTO "phone_totals" VALUES('d931c808a937437e83dfc4807cdbe4bb','en','oʊ','2026-03-02',2,180.0);
INSERT INTO "phone_totals" VALUES('d931c808a937437e83dfc4807cdbe4bb','en','s','2026-03-02',2,180.0);
INSERT INTO "phone_totals" VALUES('d931c808a937437e83dfc4807cdbe4bb','en','ŋ','2026-03-02',2,180.0);
INSERT INTO "phone_totals" VALUES('d931c808a937437e83dfc4807cdbe4bb','en','ɪ','2026-03-02',2,180.0);
INSERT INTO "phone_totals" VALUES('d931c808a937437e83dfc4807cdbe4bb','en','θ','2026-03-02',2,110.0);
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
INSERT INTO "profiles" VALUES(1,'4913a92d8aef4890b472be4bc92c6e54','d931c808a937437e83dfc4807cdbe4bb','2026-03-02T15:00:04.000000+00:00','en','first/en/zh/',3,0.3,0.2,0.5,X'7B226D6F64656C223A202266697273742F656E2F7A682F222C20226865617264223A205B7B2274657874223A202249207468696E6B20736F222C202277656C6C223A2066616C73652C2022636F6E666964656E6365223A20302E39392C202274616B65223A20307D2C207B2274657874223A2022736F222C202277656C6C223A2066616C73652C2022636F6E666964656E6365223A20302E39392C202274616B65223A20307D2C207B2274657874223A20226E6F222C202277656C6C223A2066616C73652C2022636F6E666964656E6365223A20302E39392C202274616B65223A20307D5D7D');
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
INSERT INTO "recordings" VALUES('d931c808a937437e83dfc4807cdbe4bb','a1f3d920cfe55ea38c886cb8959b15dd','2026-03-02T15:00:03.000000+00:00',748);
INSERT INTO "recordings" VALUES('d931c808a937437e83dfc4807cdbe4bb','c1ddc91465bb42559f396c308bd6cac3','2026-03-02T15:00:02.000000+00:00',752);
INSERT INTO "recordings" VALUES('d931c808a937437e83dfc4807cdbe4bb','e92e2c3b5a5e733891f1458f69e9b2b9','2026-03-02T15:00:03.000000+00:00',748);
INSERT INTO "recordings" VALUES('d931c808a937437e83dfc4807cdbe4bb','fbc55bec197848c9a9c7f49894240702','2026-03-02T15:00:01.000000+00:00',752);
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
INSERT INTO "sessions" VALUES('d931c808a937437e83dfc4807cdbe4bb','en','ed3a6835b3344afcae80105ebd575145','["We like to play in the park.", "My mother made some hot tea.", "The boy has a big red ball.", "Thank you for the good food.", "She usually walks to school.", "How much is this yellow bag?", "I think they are very happy.", "Please put your shoes by the door.", "The girl is singing a long song.", "Give the child some orange juice.", "A brown cow is in the garden.", "Both of us enjoy music.", "Can you measure this table?", "Look at the three little birds.", "His father has a new job.", "We watch television after lunch.", "It was cold and wet on Thursday.", "The baby wants another toy.", "I saw five sheep near the village.", "Now open your book and sit down.", "Her teacher lives in a small house.", "Would you like fish or chicken?", "Just bring your own pen.", "It is a pleasure to hear your voice."]','[""]');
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
INSERT INTO "substitution_totals" VALUES('d931c808a937437e83dfc4807cdbe4bb','en','θ','s',1);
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
INSERT INTO "word_results" VALUES(1,0,'I',0.0,0.02,90.0,'good',NULL);
INSERT INTO "word_results" VALUES(1,1,'think',0.02,0.1,20.0,'wrong',NULL);
INSERT INTO "word_results" VALUES(1,2,'so',0.1,0.14,90.0,'good',NULL);
INSERT INTO "word_results" VALUES(2,0,'I',0.0,0.02,90.0,'good',NULL);
INSERT INTO "word_results" VALUES(2,1,'think',0.02,0.1,90.0,'good',NULL);
INSERT INTO "word_results" VALUES(2,2,'so',0.1,0.14,90.0,'good',NULL);
CREATE INDEX ix_attempts_learner_id_language_at ON attempts (learner_id, language, at);
CREATE INDEX ix_attempts_learner_id_lesson_id_item_key ON attempts (learner_id, lesson_id, item_key);
CREATE INDEX ix_submissions_pupil_id ON submissions (pupil_id);
DELETE FROM "sqlite_sequence";
COMMIT;
