"""The plain values that every subject takes and gives: places, times, words and settings."""
