"""One item on screen: its prompt, the recording, and the feedback."""
