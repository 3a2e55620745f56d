"""Tools for installing and developing Accentor. They are not shipped."""
