"""Running a generated module that has no file."""

from __future__ import annotations

from functools import lru_cache, partial
from types import ModuleType
from typing import Any


def module_from(source: str) -> ModuleType:
    module = ModuleType("sampler")
    exec(source, vars(module))  # noqa: S102 - the compiler wrote it, with all user text escaped
    # Another process cannot import this module, so it is sent the source.
    vars(module)["WORKER"] = partial(_work, source)
    return module


# For workers, which are given the same source again and again.
remembered_module = lru_cache(maxsize=4)(module_from)


def _work(source: str, *arguments: Any, **options: Any) -> list[str]:
    lines: list[str] = remembered_module(source).write_items(*arguments, **options)
    return lines
