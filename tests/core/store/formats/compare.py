"""Prints what the first JSON file holds and the second lacks or has otherwise. The second may hold more keys."""

import json
import sys
from collections.abc import Iterator
from pathlib import Path


def differences(old: object, new: object, where: str) -> Iterator[str]:
    if isinstance(old, dict) and isinstance(new, dict):
        for key, value in old.items():
            yield from differences(value, new.get(key, "missing"), f"{where}.{key}")
    elif isinstance(old, list) and isinstance(new, list) and len(old) == len(new):
        for index, pair in enumerate(zip(old, new)):
            yield from differences(*pair, f"{where}[{index}]")
    elif old != new:
        yield f"{where} was {old!r}, and is {new!r}"


for line in differences(*(json.loads(Path(name).read_bytes()) for name in sys.argv[1:]), ""):
    print(line)
