"""Runs the migrations inside a transaction that the caller has begun."""

import sqlite3

from alembic import command
from alembic.config import Config
from sqlalchemy import Connection

from app.store.sqlite import MIGRATIONS


def configuration(connection: Connection) -> Config:
    config = Config(attributes={"connection": connection})
    config.set_main_option("script_location", str(MIGRATIONS).replace("%", "%%"))
    return config


def upgrade(connection: Connection, revision: str = "head") -> None:
    command.upgrade(configuration(connection), revision)
    if connection.exec_driver_sql("PRAGMA foreign_key_check").first():
        raise sqlite3.IntegrityError("upgrading would have left rows without their owner")
