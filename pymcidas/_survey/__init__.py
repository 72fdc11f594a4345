"""Tells which programs in a folder would link, and what they lack: `pymcidas survey`."""
