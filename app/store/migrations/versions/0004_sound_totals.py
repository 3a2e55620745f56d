"""Totals of each sound by day and word, filled from the attempts that are already there."""

import sqlalchemy as sa
from alembic import op

revision = "0004"
down_revision = "0003"

_FILL = """
WITH spoken AS (
    SELECT a.learner_id, a.language, date(a.at, a.utc_offset_s || ' seconds') AS day,
        w.attempt, w.word AS position, lower_case(w.text) AS word,
        json_extract(w.details, '$.tone') AS tone, json_extract(w.details, '$.heard_tone') AS heard_tone
    FROM attempts a JOIN word_results w ON w.attempt = a.number
    WHERE a.total IS NOT NULL AND w.verdict != 'omitted'
), tries AS (
    SELECT s.learner_id, s.language, p.phone AS sound, s.day, s.word,
        CASE WHEN p.verdict = 'omitted' THEN '-'
            WHEN p.verdict != 'good' AND p.heard_as != p.phone THEN p.heard_as ELSE '' END AS heard_as,
        coalesce(json_extract(p.details, '$.match'), p.score) AS made, p.verdict != 'good' AS missed
    FROM spoken s JOIN phone_results p ON p.attempt = s.attempt AND p.word = s.position
    UNION ALL
    SELECT learner_id, language, 'T' || tone, day, word,
        CASE WHEN tone = heard_tone THEN '' ELSE 'T' || heard_tone END,
        100 * (tone = heard_tone), tone != heard_tone
    FROM spoken WHERE tone AND heard_tone
)
INSERT INTO sound_totals
SELECT learner_id, language, sound, day, word, heard_as, count(*), sum(made), sum(missed)
FROM tries GROUP BY learner_id, language, sound, day, word, heard_as
"""


def upgrade() -> None:
    op.create_table(
        "sound_totals",
        sa.Column("learner_id", sa.Text(), nullable=False),
        sa.Column("language", sa.Text(), nullable=False),
        sa.Column("sound", sa.Text(), nullable=False),
        sa.Column("day", sa.Date(), nullable=False),
        sa.Column("word", sa.Text(), nullable=False),
        sa.Column("heard_as", sa.Text(), nullable=False),
        sa.Column("count", sa.Integer(), nullable=False),
        sa.Column("made", sa.Float(), nullable=False),
        sa.Column("missed", sa.Integer(), nullable=False),
        sa.ForeignKeyConstraint(
            ["learner_id"], ["learners.id"], name="fk_sound_totals_learner_id", ondelete="CASCADE"
        ),
        sa.PrimaryKeyConstraint(
            "learner_id", "language", "sound", "day", "word", "heard_as", name="pk_sound_totals"
        ),
        sqlite_with_rowid=False,
    )
    connection = op.get_bind()
    # SQLite's own lower() knows only ASCII.
    connection.connection.create_function("lower_case", 1, str.lower)
    connection.exec_driver_sql(_FILL)
