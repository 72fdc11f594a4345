"""Traces: the files that list a program's library calls. docs/traces.md has their format."""
