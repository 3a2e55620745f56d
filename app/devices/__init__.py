"""The microphone and the speakers. Start at ``system.AudioSystem``."""
