"""Alembic runs this, with the connection that ``upgrade.py`` gives it."""

from alembic import context

from app.store.classroom_tables import metadata  # It holds the learners' tables too.

context.configure(
    connection=context.config.attributes["connection"],
    target_metadata=metadata,
    render_as_batch=True,
    transactional_ddl=True,
)
context.run_migrations()
