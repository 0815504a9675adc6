"""The oracle: equations, to their values at x, x², x³..., the singularity and the tuned x."""
