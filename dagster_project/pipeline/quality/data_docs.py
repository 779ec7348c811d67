"""Makes Data Docs self-contained. As generated, every page loads a tracking image and scripts from the internet."""

import re
import shutil
from html import escape
from pathlib import Path
from urllib.parse import quote

_REMOTE = re.compile(r"<script\b.*?</script>|<link\b[^>]*>|<img\b[^>]*>|<footer\b.*?</footer>", re.DOTALL)
_HEAD = """<head>
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">"""
_STYLE = """<style>
body { font: 15px/1.5 system-ui, sans-serif; margin: auto; max-width: 75em; padding: 2em; color: #222; }
table { border-collapse: collapse; margin: 1em 0; width: 100%; }
th, td { border-bottom: 1px solid #ddd; padding: .4em .8em; text-align: left; }
.badge { background: #eee; border-radius: 4px; padding: 0 .4em; }
.fa-check-circle::before { content: "✔"; color: #1a7f37; font-style: normal; }
.fa-times::before, .fa-exclamation-triangle::before { content: "✘"; color: #cf222e; font-style: normal; }
.modal, .btn, .btn-group, .card, .nav-tabs, #navigation { display: none; }
</style></head>"""


def _index(generated: Path, passed: dict[str, bool]) -> str:
    """The generated index fills its table with a script, so it is empty offline. Failed suites come first."""
    rows = []
    for name in sorted(passed, key=lambda name: (passed[name], name)):
        [page] = (generated / "validations").joinpath(*name.split(".")).rglob("*.html")
        link = f'<a href="{quote(page.relative_to(generated).as_posix())}">{escape(name)}</a>'
        rows.append(f"<tr><td>{link}</td><td>{'✔ passed' if passed[name] else '✘ failed'}</td></tr>")
    head = '<head><meta charset="utf-8"><title>Data Docs</title></head>'
    return f"<!DOCTYPE html>\n<html>{head}<body><h1>Data Docs</h1><table>{''.join(rows)}</table></body></html>"


def install_offline(generated: Path, target: Path, passed: dict[str, bool]) -> None:
    """`passed` tells, for each suite that ran, whether it held."""
    generated.mkdir(exist_ok=True)
    shutil.rmtree(generated / "static", ignore_errors=True)
    (generated / "index.html").write_text(_index(generated, passed), encoding="utf-8")
    for page in generated.rglob("*.html"):
        html = _REMOTE.sub("", page.read_text(encoding="utf-8"))
        page.write_text(html.replace("<head>", _HEAD, 1).replace("</head>", _STYLE, 1), encoding="utf-8")
    shutil.rmtree(target, ignore_errors=True)
    target.parent.mkdir(parents=True, exist_ok=True)
    shutil.move(generated, target)
