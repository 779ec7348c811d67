"""Files that are nobody's data."""


def is_litter(name: str) -> bool:
    """Lock files of Office, WPS and LibreOffice, and what file managers leave behind."""
    return name.startswith((".", "~$")) or name.lower() in ("thumbs.db", "desktop.ini", "__macosx")
