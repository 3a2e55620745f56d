"""Remembers which examples were too few to adapt on, so that they wait for a whole new batch."""

import sqlalchemy as sa
from alembic import op

revision = "0003"
down_revision = "0002"


def upgrade() -> None:
    with op.batch_alter_table("examples") as batch:
        batch.add_column(sa.Column("tried", sa.Boolean(), nullable=False, server_default="0"))
