"""The texts that a Python module builds. A fragment kept in a variable is put back into its sentences."""

import ast
import inspect
import re
from collections import defaultdict
from collections.abc import Iterator

from translations.forms import HOLE, fields_as_holes, joined, templates
from translations.sql_source import query_forms

# A literal given to one of these is a message even if it is a lone word.
_TRANSLATING = {"translate", "echo"}
_TAKING_NO_MESSAGE = {"Phrases", "compile", "search", "match", "fullmatch", "sub", "startswith", "removeprefix"}
_SQL = re.compile(
    r"^[\s(]*(select|with recursive|with \w+ as|create|insert|update|delete|copy|attach|detach|alter|drop|grant|pragma"
    r"|checkpoint|comment on|case|set (local |variable )?\w+ =|from (?![\w \0]* (to|and) )|where \w+ =|use \w+\.)"
    r"|\b(concat|coalesce|cast|read_\w+|list_position)\(|\|\||\bis (not )?(null|distinct)|\border by|\bin \((select|')"
    r"|\$[a-z]|::|\) (over|as) |with(out)? time zone$|^format (csv|parquet)|^limit |^'[^']*('')?[^']*'($|, )"
)
_HEADING = re.compile(r'\bas "([A-Z][^"]*)"')
_MARKUP_OR_PATTERN = re.compile(r"</?\w+[ >]|\(\?[:mi]|\\[sd]|\w\|\w")
_CHINESE = re.compile("[一-鿿]")

Bindings = dict[str, list[ast.expr]]


def python_templates(source: str) -> Iterator[str]:
    module = ast.parse(source)
    yield from _Scope(module, {}).templates()


def phrase_tables(source: str) -> Iterator[tuple[str, list[str]]]:
    """The context and the templates of each `Phrases`."""
    for node in ast.walk(ast.parse(source)) if "Phrases(" in source else ():
        if isinstance(node, ast.Call) and _called(node) == "Phrases":
            context, table = map(ast.literal_eval, node.args)
            yield context, list(table.values())


class _Scope:
    def __init__(self, node: ast.Module | ast.FunctionDef, outer: Bindings) -> None:
        self.node = node
        self.own = _texts_bound(node)
        self.bindings = outer | self.own
        self.used: set[int] = set()

    def templates(self) -> Iterator[str]:
        if isinstance(self.node, ast.FunctionDef):
            self.used.update(id(value) for values in self.own.values() for value in values)
            yield from _help_templates(self.node)
        for node in _own_nodes(self.node):
            self.used.update(id(each) for part in _not_messages(node) for each in ast.walk(part))
            if isinstance(node, ast.FunctionDef):
                yield from _Scope(node, self.bindings).templates()
            elif isinstance(node, ast.Call) and _called(node) in _TRANSLATING and node.args:
                yield from self._templates_of(node.args[0], is_known_message=True)
            elif isinstance(node, ast.expr) and id(node) not in self.used and not self._is_part_of_a_binding(node):
                yield from self._templates_of(node, is_known_message=False)

    def _is_part_of_a_binding(self, node: ast.expr) -> bool:
        if not isinstance(self.node, ast.FunctionDef):
            return False
        return any(node in _text_parts(value) for values in self.own.values() for value in values)

    def _templates_of(self, node: ast.expr, *, is_known_message: bool) -> Iterator[str]:
        for form in self._forms(node, frozenset()):
            if _SQL.search(form):
                yield from _HEADING.findall(form)
                yield from (template for text in query_forms(form) for template in templates(text))
            elif not _MARKUP_OR_PATTERN.search(form):
                yield from templates(form, is_known_message=is_known_message)

    def _forms(self, node: ast.expr, resolving: frozenset[str]) -> list[str]:
        self.used.add(id(node))
        match node:
            case ast.Constant(value=str(text)):
                return [fields_as_holes(text)]
            case ast.JoinedStr(values=parts):
                return joined(self._forms(part, resolving) for part in parts)
            case ast.FormattedValue(value=value, conversion=-1, format_spec=None):
                return self._forms(value, resolving)
            case ast.BinOp(left=left, op=ast.Add(), right=right):
                return joined([self._forms(left, resolving), self._forms(right, resolving)])
            case ast.IfExp(body=body, orelse=orelse):
                return self._forms(body, resolving) + self._forms(orelse, resolving)
            case ast.Name(id=name, ctx=ast.Load()) if name in self.bindings and name not in resolving:
                return [form for value in self.bindings[name] for form in self._forms(value, resolving | {name})]
        return [HOLE]


def _own_nodes(scope: ast.AST) -> Iterator[ast.AST]:
    """Parents first, and nothing inside an inner function."""
    for child in ast.iter_child_nodes(scope):
        yield child
        if not isinstance(child, ast.FunctionDef):
            yield from _own_nodes(child)


def _texts_bound(scope: ast.AST) -> Bindings:
    """The variables that are given a text somewhere, with everything that they are given."""
    bindings: Bindings = defaultdict(list)
    assigned: set[int] = set()
    for node in _own_nodes(scope):
        if isinstance(node, ast.Assign) and isinstance(node.targets[0], ast.Name):
            bindings[node.targets[0].id].append(node.value)
            assigned.add(id(node.targets[0]))
        elif isinstance(node, ast.Name) and isinstance(node.ctx, ast.Store) and id(node) not in assigned:
            bindings[node.id].append(node)
        elif isinstance(node, ast.arg):
            bindings[node.arg].append(ast.Name(node.arg, ast.Store()))
    return {name: values for name, values in bindings.items() if any(map(_is_text, values))}


def _text_parts(node: ast.expr) -> list[ast.expr]:
    match node:
        case ast.JoinedStr(values=parts):
            pass
        case ast.FormattedValue(value=value):
            parts = [value]
        case ast.BinOp(left=one, right=other) | ast.IfExp(body=one, orelse=other):
            parts = [one, other]
        case _:
            parts = []
    return [node, *(each for part in parts for each in _text_parts(part))]


def _is_text(node: ast.expr) -> bool:
    return any(isinstance(part, ast.Constant) and isinstance(part.value, str) for part in _text_parts(node))


def _not_messages(node: ast.AST) -> list[ast.expr]:
    match node:
        case ast.Expr(value=ast.Constant() as docstring):
            return [docstring]
        case ast.Call(func=ast.Attribute(value=ast.Constant() as separator_or_words, attr="join" | "split")):
            return [separator_or_words]
        case ast.Call() if _called(node) in _TAKING_NO_MESSAGE:
            return node.args
        case ast.Compare(left=left, comparators=others):
            return [left, *others]
        case ast.Tuple(elts=[ast.Constant(), ast.Constant(value=str(chinese))]) if _CHINESE.search(chinese):
            # Said in both languages at once, as on a statement.
            return [node]
    return []


def _called(call: ast.Call) -> str:
    return ast.unparse(call.func).rpartition(".")[2]


def _help_templates(function: ast.FunctionDef) -> Iterator[str]:
    if any(
        ast.unparse(decorator).startswith(("click.command", "click.group")) for decorator in function.decorator_list
    ):
        for paragraph in inspect.cleandoc(ast.get_docstring(function) or "").split("\n\n"):
            yield from templates(" ".join(paragraph.split()))
