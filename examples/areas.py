"""A consumer of JSON with a bug: it takes each number in an object for the area of a square."""

import json
import math
import sys
from typing import Any


def total_side(value: Any) -> float:
    if isinstance(value, dict):
        sides = (math.sqrt(v) if type(v) in (int, float) else total_side(v) for v in value.values())
        return sum(sides)
    return sum(map(total_side, value)) if isinstance(value, list) else 0


if __name__ == "__main__":
    print(total_side(json.load(sys.stdin)))
