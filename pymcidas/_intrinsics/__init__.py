"""What `pymcidas.intrinsics` offers."""
