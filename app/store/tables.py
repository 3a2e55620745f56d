"""The tables. A change here needs a migration in ``migrations/versions``; a test compares the two."""

from datetime import UTC, datetime
from typing import Any

from sqlalchemy import (
    JSON,
    Boolean,
    Column,
    ColumnElement,
    Date,
    Dialect,
    Float,
    ForeignKey,
    Index,
    Integer,
    LargeBinary,
    MetaData,
    Table,
    Text,
    TypeDecorator,
    UniqueConstraint,
)

# SQLite can only drop or change a constraint that has a name.
metadata = MetaData(
    naming_convention={
        "ix": "ix_%(table_name)s_%(column_0_N_name)s",
        "uq": "uq_%(table_name)s_%(column_0_N_name)s",
        "ck": "ck_%(table_name)s_%(constraint_name)s",
        "fk": "fk_%(table_name)s_%(column_0_name)s",
        "pk": "pk_%(table_name)s",
    }
)


class Moment(TypeDecorator[datetime]):
    """An aware time, kept as text in UTC so that it sorts."""

    impl = Text
    cache_ok = True

    def process_bind_param(self, value: datetime | None, dialect: Dialect) -> str | None:
        return value.astimezone(UTC).isoformat(timespec="microseconds") if value else None

    def process_result_value(self, value: str | None, dialect: Dialect) -> datetime | None:
        return datetime.fromisoformat(value) if value else None


def required(name: str, kind: Any) -> Column[Any]:
    return Column(name, kind, nullable=False)


def key(name: str, kind: Any = Text) -> Column[Any]:
    return Column(name, kind, primary_key=True)


def owned(table: Table, learner_id: str, language: str) -> ColumnElement[bool]:
    """The condition for one learner's rows in one language."""
    return (table.c.learner_id == learner_id) & (table.c.language == language)


def _owner(primary_key: bool = False) -> Column[Any]:
    reference = ForeignKey("learners.id", ondelete="CASCADE")
    return Column("learner_id", Text, reference, nullable=False, primary_key=primary_key)


def _per_learner(name: str, *columns: Column[Any]) -> Table:
    """A table whose key begins with the learner and the language."""
    return Table(name, metadata, _owner(True), key("language"), *columns, sqlite_with_rowid=False)


def _result(name: str, *columns: Column[Any]) -> Table:
    """The parts of an assessment. ``details`` holds every field that has no column."""
    return Table(
        name,
        metadata,
        Column("attempt", Integer, ForeignKey("attempts.number", ondelete="CASCADE"), primary_key=True),
        key("word", Integer),
        *columns,
        Column("start", Float),
        Column("end", Float),
        required("score", Float),
        required("verdict", Text),
        Column("details", JSON(none_as_null=True)),
        sqlite_with_rowid=False,
    )


learners = Table(
    "learners",
    metadata,
    key("id"),
    required("name", Text),
    required("name_key", Text),
    required("l1", Text),
    required("language", Text),
    required("settings", JSON),
    UniqueConstraint("name_key"),
)

attempts = Table(
    "attempts",
    metadata,
    key("number", Integer),
    required("id", Text),
    _owner(),
    required("at", Moment),
    required("utc_offset_s", Integer),
    required("language", Text),
    required("text", Text),
    Column("right", Boolean),
    required("lesson_id", Text),
    required("lesson_title", Text),
    required("item_key", Text),
    Column("total", Float),
    Column("details", JSON(none_as_null=True)),
    UniqueConstraint("id"),
    Index(None, "learner_id", "language", "at"),
    Index(None, "learner_id", "lesson_id", "item_key"),
)

word_results = _result("word_results", required("text", Text))
phone_results = _result(
    "phone_results", key("position", Integer), required("phone", Text), Column("heard_as", Text)
)

recordings = Table(
    "recordings",
    metadata,
    _owner(True),
    key("id"),
    required("at", Moment),
    required("size", Integer),
    sqlite_with_rowid=False,
)

cards = _per_learner(
    "cards",
    key("kind"),
    key("target"),
    required("due", Moment),
    required("example", Text),
    required("heard_as", Text),
    required("state", Integer),
    Column("step", Integer),
    Column("stability", Float),
    Column("difficulty", Float),
    Column("last_review", Moment),
)

profiles = Table(
    "profiles",
    metadata,
    key("number", Integer),
    required("id", Text),
    _owner(),
    required("at", Moment),
    required("language", Text),
    required("model_id", Text),
    required("used", Integer),
    Column("error_before", Float),
    Column("error_after", Float),
    Column("proficiency", Float),
    Column("data", LargeBinary),
    UniqueConstraint("id"),
)

examples = _per_learner(
    "examples",
    key("id"),
    required("at", Moment),
    required("text", Text),
    required("phones", Text),
    required("overrides", JSON),
    required("held_out", Boolean),
    Column("profile_id", Text),
    Column("tried", Boolean, nullable=False, server_default="0"),
)

sessions = _per_learner(
    "sessions", required("id", Text), required("prompts", JSON), required("attempt_ids", JSON)
)

# Running totals, changed with each attempt, so that Progress never reads the history.

day_totals = _per_learner(
    "day_totals",
    key("day", Date),
    *(required(name, Integer) for name in ("attempts", "counted", "scored")),
    *(required(name, Float) for name in ("total", "accuracy", "fluency", "prosody")),
)

phone_totals = _per_learner(
    "phone_totals", key("phone"), key("day", Date), required("count", Integer), required("score", Float)
)

sound_totals = _per_learner(
    "sound_totals",
    key("sound"),
    key("day", Date),
    key("word"),
    key("heard_as"),
    required("count", Integer),
    required("made", Float),
    required("missed", Integer),
)

substitution_totals = _per_learner(
    "substitution_totals", key("phone"), key("heard_as"), required("count", Integer)
)

item_totals = _per_learner(
    "item_totals",
    key("lesson_id"),
    key("item_key"),
    required("attempts", Integer),
    required("done", Integer),
    Column("best", Float),
)
