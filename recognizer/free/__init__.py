"""Speech with no text: Whisper's decoder proposes wordings, and the tolerant model helps to choose."""
