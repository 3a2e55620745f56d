"""Classes, their pupils, and the work that they hand in."""

import sqlalchemy as sa
from alembic import op

revision = "0002"
down_revision = "0001"


def _part_of(table: str, column: str, target: str) -> sa.ForeignKeyConstraint:
    return sa.ForeignKeyConstraint([column], [target], name=f"fk_{table}_{column}", ondelete="CASCADE")


def upgrade() -> None:
    op.create_table(
        "classes",
        sa.Column("id", sa.Text(), nullable=False),
        sa.Column("name", sa.Text(), nullable=False),
        sa.PrimaryKeyConstraint("id", name="pk_classes"),
    )
    op.create_table(
        "pupils",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("class_id", sa.Text(), nullable=False),
        sa.Column("name", sa.Text(), nullable=False),
        sa.Column("l1", sa.Text(), nullable=False),
        _part_of("pupils", "class_id", "classes.id"),
        sa.PrimaryKeyConstraint("id", name="pk_pupils"),
        sqlite_autoincrement=True,
    )
    op.create_table(
        "pupil_learners",
        sa.Column("class_id", sa.Text(), nullable=False),
        sa.Column("learner_id", sa.Text(), nullable=False),
        sa.Column("pupil_id", sa.Integer(), nullable=False),
        _part_of("pupil_learners", "class_id", "classes.id"),
        _part_of("pupil_learners", "pupil_id", "pupils.id"),
        sa.PrimaryKeyConstraint("class_id", "learner_id", name="pk_pupil_learners"),
    )
    op.create_table(
        "submissions",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("class_id", sa.Text(), nullable=False),
        sa.Column("pupil_id", sa.Integer(), nullable=False),
        sa.Column("attempt_id", sa.Text(), nullable=False),
        sa.Column("at", sa.Text(), nullable=False),
        sa.Column("language", sa.Text(), nullable=False),
        sa.Column("text", sa.Text(), nullable=False),
        sa.Column("total", sa.Float(), nullable=True),
        sa.Column("right", sa.Boolean(), nullable=True),
        sa.Column("lesson_id", sa.Text(), nullable=False),
        sa.Column("lesson_title", sa.Text(), nullable=False),
        sa.Column("item_key", sa.Text(), nullable=False),
        sa.Column("has_audio", sa.Boolean(), nullable=False),
        sa.Column("mark", sa.Text(), nullable=False),
        sa.Column("comment", sa.Text(), nullable=False),
        _part_of("submissions", "class_id", "classes.id"),
        _part_of("submissions", "pupil_id", "pupils.id"),
        sa.PrimaryKeyConstraint("id", name="pk_submissions"),
        sa.UniqueConstraint("class_id", "attempt_id", name="uq_submissions_class_id_attempt_id"),
        sqlite_autoincrement=True,
    )
    op.create_index("ix_submissions_pupil_id", "submissions", ["pupil_id"])
    op.create_table(
        "submission_details",
        sa.Column("submission_id", sa.Integer(), nullable=False),
        sa.Column("assessment", sa.JSON(), nullable=False),
        _part_of("submission_details", "submission_id", "submissions.id"),
        sa.PrimaryKeyConstraint("submission_id", name="pk_submission_details"),
    )
    op.create_table(
        "submission_sounds",
        sa.Column("submission_id", sa.Integer(), nullable=False),
        sa.Column("sound", sa.Text(), nullable=False),
        sa.Column("heard_as", sa.Text(), nullable=False),
        sa.Column("count", sa.Integer(), nullable=False),
        sa.Column("score_sum", sa.Float(), nullable=False),
        _part_of("submission_sounds", "submission_id", "submissions.id"),
        sa.PrimaryKeyConstraint("submission_id", "sound", "heard_as", name="pk_submission_sounds"),
        sqlite_with_rowid=False,
    )
