"""A `[[source]]` that is a query on a database."""

import re
from typing import Annotated, Any, Literal

from pydantic import BeforeValidator, Field, field_validator, model_validator

from dagster_project.core.reading_settings import SourceMapping

_DEFAULT_LOOK_BACK = {"day": 3, "month": 1}


class QuerySource(SourceMapping):
    """Its replies become files, which the keys that it inherits describe.

    Its own keys are left out of a dump: the files decide the figures, so a closed month records those alone.
    """

    table: str
    name: str = Field(pattern=r"^[a-z][a-z0-9_]*$", exclude=True)
    url_env: str = Field(exclude=True)
    query: str = Field(exclude=True)
    every: Literal["day", "month"] = Field(default="day", exclude=True)
    look_back: int | None = Field(default=None, ge=0, le=366, exclude=True)

    @property
    def folder(self) -> str:
        """Below `inputs/`."""
        return f"{self.table}/{self.name}"

    @property
    def periods_back(self) -> int:
        return _DEFAULT_LOOK_BACK[self.every] if self.look_back is None else self.look_back

    @model_validator(mode="before")
    @classmethod
    def _describes_its_own_files(cls, given: dict[str, Any]) -> dict[str, Any]:
        if "files" in given:
            raise ValueError("give files or a query, not both")
        return {"files": f"{given.get('table')}/{given.get('name')}/*", "encoding": "utf-8", "decimal": "."} | given

    @field_validator("url_env")
    @classmethod
    def _names_a_variable(cls, name: str) -> str:
        if not re.fullmatch(r"[A-Za-z_]\w*", name):
            raise ValueError("write the name of the environment variable that holds the URL, not the URL")
        return name

    @field_validator("query")
    @classmethod
    def _takes_a_period(cls, query: str) -> str:
        if not all(re.search(rf"(?<![:\w]):{bound}(?![:\w])", query) for bound in ("start", "end")):
            raise ValueError("the query has to use :start and :end, as in: where at >= :start and at < :end")
        return query


def _with_its_query(given: object) -> object:
    is_query = isinstance(given, dict) and not given.keys().isdisjoint({"query", "url_env"})
    return QuerySource.model_validate(given) if is_query else given


Source = Annotated[SourceMapping, BeforeValidator(_with_its_query)]
