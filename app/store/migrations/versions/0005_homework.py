"""A class's assignments, and the recordings that wait for a pupil or an item."""

import sqlalchemy as sa
from alembic import op

revision = "0005"
down_revision = "0004"


def upgrade() -> None:
    op.create_table(
        "assignments",
        sa.Column("class_id", sa.Text(), nullable=False),
        sa.Column("lesson_id", sa.Text(), nullable=False),
        sa.Column("title", sa.Text(), nullable=False),
        sa.Column("language", sa.Text(), nullable=False),
        sa.Column("items", sa.Integer(), nullable=False),
        sa.Column("due", sa.Date(), nullable=False),
        sa.ForeignKeyConstraint(
            ["class_id"], ["classes.id"], name="fk_assignments_class_id", ondelete="CASCADE"
        ),
        sa.PrimaryKeyConstraint("class_id", "lesson_id", name="pk_assignments"),
    )
    op.create_table(
        "waiting",
        sa.Column("class_id", sa.Text(), nullable=False),
        sa.Column("attempt_id", sa.Text(), nullable=False),
        sa.Column("source", sa.Text(), nullable=False),
        sa.Column("pupil_id", sa.Integer()),
        sa.Column("lesson_id", sa.Text(), nullable=False),
        sa.Column("at", sa.Text(), nullable=False),
        sa.Column("trouble", sa.Text(), nullable=False),
        sa.Column("duration_s", sa.Float(), nullable=False),
        sa.Column("dismissed_on", sa.Date()),
        sa.ForeignKeyConstraint(["class_id"], ["classes.id"], name="fk_waiting_class_id", ondelete="CASCADE"),
        sa.ForeignKeyConstraint(["pupil_id"], ["pupils.id"], name="fk_waiting_pupil_id", ondelete="CASCADE"),
        sa.PrimaryKeyConstraint("class_id", "attempt_id", name="pk_waiting"),
    )
