"""The dashboard's own phrases. The marts' codes are worded in `marts.labels`."""

from pathlib import Path

import yaml

WORDS: dict[str, list[str]] = yaml.safe_load(Path(__file__).with_suffix(".yml").read_text(encoding="utf-8"))


def word(language: str, key: str, **values: object) -> str:
    english, chinese = WORDS[key]
    return (chinese if language == "zh" else english).format(**values)


def is_worded(key: str) -> bool:
    return key in WORDS
