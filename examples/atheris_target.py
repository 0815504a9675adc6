"""A target for Atheris, all of whose inputs are valid JSON."""

import json
import sys
from pathlib import Path

import atheris
import bsc
from bsc.testing import from_bytes

with atheris.instrument_imports(include=["areas"]):
    from areas import total_side

documents = bsc.load(bsc.read(Path(__file__).with_name("json.g4")))


def run_one(data: bytes) -> None:
    total_side(json.loads(documents.to_text(from_bytes(documents, data))))


if __name__ == "__main__":
    atheris.Setup(sys.argv, run_one)
    atheris.Fuzz()
