"""The differential harness: the same inputs to both engines, and a comparison of their bits."""
