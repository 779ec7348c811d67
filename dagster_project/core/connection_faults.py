"""Why a database could not be reached, in words of our own: a driver's may quote the URL, and so the password."""

import re

CONNECT_TIMEOUT_SECONDS = 15

MALFORMED_URL = (
    "the URL is malformed. Write postgresql://USER:PASSWORD@HOST:PORT/DATABASE, "
    "with @ / % and spaces in the password as %40 %2F %25 %20"
)
_CAUSES = {
    r"authentication failed|role .* does not exist": "the server refused the user name or the password",
    r"no password supplied": "the server wants a password",
    r"database .* does not exist": "the server has no such database",
    r"permission denied": "the user may not connect to that database",
    r"pg_hba\.conf": "the server's pg_hba.conf does not admit this user from this machine",
    r"resolve host|translate host": "the host name is not known",
    r"Connection refused|No such file": "no server listens at that host and port",
    r"timeout|timed out": "the server did not answer in time",
    r"SSL|certificate": "the encrypted connection could not be set up; check sslmode",
    r"invalid .*value|bad value": MALFORMED_URL,
}


def known_cause(error: Exception) -> str | None:
    return next((wording for pattern, wording in _CAUSES.items() if re.search(pattern, str(error))), None)
