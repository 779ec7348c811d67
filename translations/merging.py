"""The sources' templates with the translations that they have so far."""

from babel.messages import Catalog

# Written by hand on an entry that reads as prose, but that no user is shown.
NO_MESSAGE = "no-message"


def merged(found: Catalog, known: Catalog) -> Catalog:
    catalogue = Catalog(
        locale="zh_CN",
        project="jjj-settlement",
        header_comment="# The Chinese of every message. docs/languages.md says how to add one.",
        creation_date=known.creation_date,
        revision_date=known.creation_date,
        fuzzy=False,
    )
    for entry in found:
        if entry.id:
            earlier = known.get(entry.id, entry.context) or entry
            added = catalogue.add(entry.id, earlier.string or entry.string, entry.locations, context=entry.context)
            # Babel would flag a percentage or a brace as a format that the text is not in.
            added.flags = earlier.flags & {NO_MESSAGE}
    return catalogue


def untranslated(catalogue: Catalog) -> list[str]:
    return [str(entry.id) for entry in catalogue if entry.id and not entry.string and NO_MESSAGE not in entry.flags]
