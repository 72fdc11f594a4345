"""Sweeps: kernels that take whole tiles. Each fills its last arguments."""
