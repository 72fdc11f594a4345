"""The Earth's orbit, and the Sun in the sky."""
