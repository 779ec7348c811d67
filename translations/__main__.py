"""Adds the sources' templates to the catalogue, drops those that are gone, and lists what is left to translate."""

import sys

from babel.messages.pofile import write_po

from dagster_project.core.catalogue.reading import CATALOGUE_FILE, read_catalogue
from translations.extraction import extract
from translations.merging import merged, untranslated

catalogue = merged(extract(), read_catalogue())
with CATALOGUE_FILE.open("wb") as stream:
    write_po(stream, catalogue, width=0, include_lineno=False)
for english in untranslated(catalogue):
    print(english)
sys.exit(bool(untranslated(catalogue)))
