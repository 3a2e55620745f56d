"""A migration from the future, of the hardest kind: it rebuilds the table that all others refer to."""

import shutil

from app.store import sqlite
from app.store.migrations import upgrade

SCRIPT = """
import sqlalchemy as sa
from alembic import op

revision = "9999"
down_revision = "{previous}"

def upgrade():
    with op.batch_alter_table("learners", recreate="always") as batch:
        batch.add_column(sa.Column("age", sa.Integer))
    op.execute("UPDATE learners SET age = 10")
    {ending}
"""


def add_migration(monkeypatch, folder, ending=""):
    shutil.copytree(sqlite.MIGRATIONS, folder)
    known = sqlite.known_revisions()
    (folder / "versions" / "9999_age.py").write_text(SCRIPT.format(previous=known[-1], ending=ending))
    monkeypatch.setattr(upgrade, "MIGRATIONS", folder)
    monkeypatch.setattr(sqlite, "MIGRATIONS", folder)
