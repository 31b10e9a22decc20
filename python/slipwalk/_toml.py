"""Writes a command's keys as the TOML that the library reads."""

import json
from typing import Any, Mapping

from ._arrays import doubles


def keys_text(**keys: Any) -> str:
    """A line for each key whose value is not None."""
    return "".join(f"{key} = {_value(value, key)}\n" for key, value in keys.items() if value is not None)


def _value(value: Any, key: str) -> str:
    if isinstance(value, (str, bool)):
        return json.dumps(value, ensure_ascii=False)
    if isinstance(value, Mapping):
        return "{" + ", ".join(f"{_value(str(name), key)} = {_value(own, key)}" for name, own in value.items()) + "}"
    return repr(doubles(value, key).tolist())
