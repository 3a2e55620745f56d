"""Word lists, JSGF grammars and n-gram models, each of which becomes a ``Grammar``."""
