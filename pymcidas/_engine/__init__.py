"""Runs a kernel on the chosen engine: coerces, broadcasts, cuts into blocks and threads."""
