"""The texts that a query or a dbt model builds."""

import re
from collections.abc import Iterator

import jinja2
import sqlglot
from jinja2 import nodes
from sqlglot import exp

from translations.forms import HOLE, fields_as_holes, joined

_HOLE_IN_SQL = "__hole__"
_JINJA_OR_COMMENT = re.compile(r"\{\{.*?\}\}|\{%.*?%\}|\{#.*?#\}|--[^\n]*", re.DOTALL)


def model_forms(model: str) -> Iterator[str]:
    """The templates of `say`, and the literals that may be put into them."""
    for call in jinja2.Environment(extensions=["jinja2.ext.do"]).parse(model).find_all(nodes.Call):
        if isinstance(call.node, nodes.Name) and call.node.name == "say" and isinstance(call.args[0], nodes.Const):
            yield fields_as_holes(call.args[0].value)
    yield from re.findall(r"'([^']*)'", _JINJA_OR_COMMENT.sub("", model))


def query_forms(query: str) -> Iterator[str]:
    """Of DuckDB's SQL, or of a piece of it. What does not parse gives nothing."""
    if "'" not in query or query.startswith("comment on"):
        return
    try:
        statements = sqlglot.parse(query.replace(HOLE, _HOLE_IN_SQL), dialect="duckdb")
    except sqlglot.errors.SqlglotError:
        return
    for statement in filter(None, statements):
        used: set[int] = set()
        for node in statement.walk():
            if id(node) not in used:
                yield from (form.replace(_HOLE_IN_SQL, HOLE) for form in _forms(node, used))


def _forms(node: exp.Expr | None, used: set[int]) -> list[str]:
    used.add(id(node))
    match node:
        case None | exp.Null():
            return [""]
        case exp.Literal(is_string=True):
            return [node.this]
        case exp.Paren():
            return _forms(node.this, used)
        case exp.Format():
            return [form for template in _forms(node.this, used) for form in _formatted(template, node, used)]
        case exp.ConcatWs():
            return [HOLE]
        case exp.DPipe() | exp.Concat():
            return joined(_forms(part, used) for part in node.iter_expressions())
        case exp.If():
            branches = [node.args["true"], node.args.get("false")]
        case exp.Case():
            used.update(map(id, node.args["ifs"]))
            branches = [*(branch.args["true"] for branch in node.args["ifs"]), node.args.get("default")]
        case exp.Coalesce():
            branches = list(node.iter_expressions())
        case _:
            return [HOLE]
    return [form for branch in branches for form in _forms(branch, used)]


def _formatted(template: str, call: exp.Format, used: set[int]) -> list[str]:
    first, *rest = fields_as_holes(template).split(HOLE)
    values = [_forms(value, used) for value in call.expressions] + [[HOLE]] * len(rest)
    return joined([[first], *(joined([value, [text]]) for value, text in zip(values, rest, strict=False))])
