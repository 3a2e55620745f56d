"""The strict pass: from an aligned attempt to scores, verdicts and a diagnosis."""
