"""The first start, and each new learner."""
