"""Sizes: which exist, and which a caller asks for."""

from __future__ import annotations

import operator
import re
from functools import lru_cache
from math import floor
from typing import Any

from .run import UNLIMITED


class SizeRefused(ValueError):
    """No object of the size asked for exists, or this module cannot draw one."""

    def __reduce__(self) -> tuple[Any, ...]:
        # The process that receives it may not be able to import this module.
        return ValueError, self.args


class Sizes:
    """A set of sizes, as arithmetic progressions."""

    def __init__(self, *ranges: range) -> None:
        self.ranges, self.between = ranges, lru_cache(maxsize=256)(self.clipped)

    def clipped(self, low: int, high: int) -> list[range]:
        """The progressions that meet a window, clipped to it."""
        found = []
        for sizes in self.ranges:
            skipped = max(0, -((sizes.start - low) // sizes.step))
            found.append(range(sizes.start, min(sizes.stop, high + 1), sizes.step)[skipped:])
        return [sizes for sizes in found if sizes]

    def explain_gap(self, low: int, high: int) -> str:
        below = sorted(sizes[-1] for sizes in self.between(0, low))[-1:]
        above = sorted(sizes[0] for sizes in self.between(high, UNLIMITED))[:1]
        nearest = " and ".join(f"{size:,}" for size in below + above)
        return f"no object has {describe_window(low, high)}; the nearest that exist: {nearest}"


def describe_window(low: int, high: int) -> str:
    return f"size {low:,}" if low == high else f"a size from {low:,} to {high:,}"


def whole(number: Any) -> int:
    return operator.index(int(number) if isinstance(number, float) and not number % 1 else number)


def size_window(size: Any, tolerance: float) -> tuple[int, int]:
    """The least and greatest size that a request allows."""
    if type(size) is int and size >= 0 == tolerance:
        return size, size
    try:
        low, high = map(whole, size if isinstance(size, (tuple, list)) else (size, size))
    except (TypeError, ValueError):
        raise TypeError(f"size must be an integer or a pair of integers, not {size!r}") from None
    if not 0 <= low <= high:
        raise ValueError(f"size must be 0 or more, and a pair must be (low, high), not {size!r}")
    if not 0 <= tolerance <= 1:
        raise ValueError(f"tolerance is a share from 0 to 1, such as 0.1, not {tolerance!r}")
    # The nudge keeps 10% of 100 from rounding to 9.
    slack = min(tolerance * (1 + 1e-12), 1)
    return (low - floor(low * slack), high + floor(high * slack)) if tolerance else (low, high)


def parse_count(text: str) -> int:
    """A whole number as people type it: 1000000, 1_000_000, 1e6 or 10^6."""
    plain = text.strip().replace("_", "").replace("**", "^").lower()
    if re.fullmatch(r"[0-9]{1,3}(,[0-9]{3}){1,9}|[0-9]{1,30}", plain):
        return int(plain.replace(",", ""))
    power = re.fullmatch(r"([0-9]{1,9})\^([0-9]{1,2})", plain)
    if power:
        return int(int(power[1]) ** int(power[2]))
    scaled = re.fullmatch(r"([0-9]{1,9})\.?([0-9]{0,9})e\+?([0-9]{1,2})", plain)
    if scaled and len(scaled[2]) <= int(scaled[3]):
        return int(int(scaled[1] + scaled[2]) * 10 ** (int(scaled[3]) - len(scaled[2])))
    raise ValueError(f"{text!r} is not a whole number such as 1000, 1e6 or 10^6")


def parse_size(text: str) -> int | tuple[int, int]:
    low, dots, high = text.partition("..")
    return (parse_count(low), parse_count(high)) if dots else parse_count(low)


def parse_share(text: str) -> float:
    """A share as people type it: 0.1 or 10%."""
    try:
        share = float(text.strip().rstrip("%")) / (100 if text.strip().endswith("%") else 1)
    except ValueError:
        share = -1
    if not 0 <= share <= 1:
        raise ValueError(f"{text!r} is not a share from 0 to 1, such as 0.1 or 10%")
    return share
