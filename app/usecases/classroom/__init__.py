"""The teacher's side: collecting a class's work, reporting on it, and what to hand out next."""
