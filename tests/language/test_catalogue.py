"""The catalogue against the sources. `python -m translations` brings it up to date, and lists what it lacks."""

import re
from string import Formatter

import pytest

from dagster_project.core.catalogue import translate
from dagster_project.core.catalogue.reading import entries, read_catalogue
from dagster_project.core.catalogue.template import PLACEHOLDER, Template
from dagster_project.core.catalogue.translator import STYLES
from translations.extraction import extract
from translations.merging import merged, untranslated


@pytest.fixture(scope="module")
def found():
    return extract()


def keys(catalogue):
    return {(entry.context, entry.id) for entry in catalogue if entry.id}


def test_no_message_lacks_its_chinese(found):
    assert untranslated(merged(found, read_catalogue())) == []
    assert keys(found) - keys(read_catalogue()) == set()


def test_no_entry_is_dead(found):
    assert keys(read_catalogue()) - keys(found) == set()


def test_a_message_has_the_same_placeholders_in_both_languages():
    for english, chinese in entries()[None].items():
        placeholders = PLACEHOLDER.findall(chinese)
        assert {number for number, _ in placeholders} == {number for number, _ in PLACEHOLDER.findall(english)}, english
        assert {style for _, style in placeholders} <= {"", *STYLES}, english


def test_a_phrase_has_the_same_fields_in_both_languages():
    def fields(template):
        return {name.partition(".")[0] for _, name, _, _ in Formatter().parse(template) if name}

    for context in entries().keys() - {None}:
        for english, chinese in entries()[context].items():
            assert fields(chinese) == fields(english), english


def test_every_template_is_recognised_as_itself_and_keeps_its_values():
    def squeezed(text):
        return re.sub(r"\s", "", text)

    for english, chinese in entries()[None].items():
        message, expected = (
            PLACEHOLDER.sub(lambda value: "PQRSTUVWXY"[int(value[1])], template) for template in (english, chinese)
        )
        if not Template(english, chinese).is_slight:
            assert squeezed(translate(message, "zh")) == squeezed(expected), english
