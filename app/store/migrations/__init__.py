"""Alembic's migrations. A file in ``versions`` is named ``NNNN_subject.py``, and its revision is NNNN."""
