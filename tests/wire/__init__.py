"""What the unmodified daemon puts on the wires of a real kernel, as the chip models see it."""
