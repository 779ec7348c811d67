"""Adds the sources' templates to the catalogue, drops those that are gone, and lists what is left to translate."""

import sys

from babel.messages.pofile import write_po

from dagster_project.core.catalogue import CATALOGUE_FILE
from dagster_project.core.catalogue.reading import read_catalogue
from translations.merging import merged, untranslated
from translations.extraction import extract

catalogue = merged(extract(), read_catalogue(CATALOGUE_FILE))
with CATALOGUE_FILE.open("wb") as stream:
    write_po(stream, catalogue, width=0, include_lineno=False)
for english in untranslated(catalogue):
    print(english)
sys.exit(bool(untranslated(catalogue)))
