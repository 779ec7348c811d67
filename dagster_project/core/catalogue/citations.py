"""A rule's citation, such as `JJJ Art. 15, 29` or `Beijing 2026 五(二)`, in Chinese."""

import re
from collections.abc import Mapping

_DOCUMENT = r"(?:JJJ|Beijing|Tianjin|Jibei|Mechanism)(?: \d{4})?(?: (?:green|retail|annex|plan))*"
_PLACE = r"[\d一二三四五六七八九十](?:[\d一二三四五六七八九十–]|\([\d一二三四五六七八九十]+\))*"
CITATION = re.compile(
    rf"(?P<document>{_DOCUMENT}) (?:(?P<article>Arts?\. )|(?=[一二三四五六七八九十]))"
    rf"(?P<places>{_PLACE}(?:, {_PLACE})*)"
)


def cited(text: str, documents: Mapping[str, str]) -> str:
    def in_chinese(citation: re.Match[str]) -> str:
        if citation["document"] not in documents:
            return citation[0]
        places = citation["places"].replace(", ", "、")
        return documents[citation["document"]] + (f"第 {places} 条" if citation["article"] else f" {places}")

    return CITATION.sub(in_chinese, text)
