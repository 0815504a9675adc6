"""Identifiers for the classes of a grammar."""

from __future__ import annotations

import re
import unicodedata

from ..model.system import Collection, System, Union


def plain_name(wanted: str) -> str:
    plain = unicodedata.normalize("NFKD", wanted).encode("ascii", "ignore").decode()
    return re.sub(r"\W+", "_", plain).strip("_")[:40].rstrip("_") or "rule"


class Names:
    """Each is distinct and plain ASCII. They are used after a prefix, so none is a keyword."""

    def __init__(self, system: System, kept: Names | None = None) -> None:
        """The classes that `kept` has under the same numbers keep their names."""
        self.system = system
        self.taken = {"x", "z", "atom"}  # a point has its own log_x, log_z and log_atom
        named = [i for i, node in enumerate(system.nodes) if isinstance(node, Union | Collection)]
        named.sort(key=lambda index: index not in system.rules())
        known = kept.classes if kept else {}
        self.taken.update(known.values())
        self.classes: dict[int, str] = {
            i: known.get(i) or self._fresh(system.name(i)) for i in named
        }
        self.items = {i: self._fresh(f"{self.classes[i]}_item") for i in system.collections()}

    def _fresh(self, wanted: str) -> str:
        name = stem = plain_name(wanted)
        serial = 1
        while name in self.taken:
            serial += 1
            name = f"{stem}_{serial}"
        self.taken.add(name)
        return name

    def __getitem__(self, index: int) -> str:
        return self.classes[index]

    def element(self, collection: int) -> str:
        """The name of a collection's element, which has its own unless it is a product."""
        (element,) = self.system.children(collection)
        return self.classes.get(element) or self.items[collection]
