"""Large rotations, plasticity and path following. Only this package imports numba."""
