"""What a model can be fed. Times are in nanoseconds; a line is any hashable name."""
from collections import namedtuple

# `level` is 0, 1, or None for a line that is let go. Changes that one system call made share a
# `call`: a Pi makes them one by one, but with no promise about the time between them.
Level = namedtuple("Level", "time line level call", defaults=[None])

# A write that the address acknowledged.
I2cWrite = namedtuple("I2cWrite", "time address data")

# `high` is the share of the time that the line is high, or None while the channel is disabled.
Pwm = namedtuple("Pwm", "time line high period")


def spi_lines(bus, select=0):
    """The names of the clock, data and chip select lines of an SPI device."""
    return f"spi{bus}.sclk", f"spi{bus}.mosi", f"spi{bus}.cs{select}"


class SpiTransfer(namedtuple("SpiTransfer", "time bus select mode speed data")):
    """Bytes on an SPI bus. Every chip on the bus sees them, whichever one is selected."""

    def levels(self):
        clock, data, _ = spi_lines(self.bus)
        idle, late = self.mode >> 1 & 1, self.mode & 1
        half = 10**9 // (2 * self.speed)
        time = self.time
        yield Level(time, clock, idle)
        for byte in self.data:
            for bit in range(7, -1, -1):
                yield Level(time + late * half, data, byte >> bit & 1)
                yield Level(time + half, clock, 1 - idle)
                time += 2 * half
                yield Level(time, clock, idle)
