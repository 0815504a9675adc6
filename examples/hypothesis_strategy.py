"""A test that fails, and reports a small text. Run it with pytest."""

import json
from pathlib import Path

import bsc
from areas import total_side
from bsc.testing import strategy
from hypothesis import given, settings

documents = bsc.load(bsc.read(Path(__file__).with_name("json.g4")), balanced=True)


@settings(derandomize=True, deadline=None)
@given(strategy(documents, sizes=(1, 200)).map(documents.to_text))
def test_no_document_crashes_it(text: str) -> None:
    assert total_side(json.loads(text)) >= 0
