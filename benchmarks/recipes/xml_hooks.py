"""Hooks for XML's grammar: tags match, attributes differ, and text keeps XML's other rules."""

import re
from collections.abc import Callable
from itertools import count


def hooks() -> dict[str, Callable[[str], str]]:
    serials = count()

    def element(text: str) -> str:
        opening = re.split(r"[\s/>]", text[1:], maxsplit=1)[0]
        return re.sub(r"</[^<>/]*>\Z", f"</{opening}>", text)

    return {
        "element": element,
        "attribute": lambda text: f" n{next(serials)}{text}",
        "SPECIAL_OPEN": lambda text: f"{text} ",
        "COMMENT": lambda text: f"<!--{text[4:-3].replace('-', '~')}-->",
    }
