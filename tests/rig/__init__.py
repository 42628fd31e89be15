"""A real kernel with simulated pins and buses, in which the unmodified daemon runs."""
