"""Turns navigation blocks and grid headers into the parameters of kernels, for both faces."""
