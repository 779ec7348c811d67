"""Makes Data Docs self-contained. As generated, every page loads a tracking image and scripts from the internet."""

import re
import shutil
from pathlib import Path

_REMOTE = re.compile(r"<script\b.*?</script>|<link\b[^>]*>|<img\b[^>]*>|<footer\b.*?</footer>", re.DOTALL)
_HEAD = """<head>
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">"""
_STYLE = """<style>
body { font: 15px/1.5 system-ui, sans-serif; margin: 2em auto; max-width: 75em; color: #222; }
table { border-collapse: collapse; margin: 1em 0; width: 100%; }
th, td { border-bottom: 1px solid #ddd; padding: .4em .8em; text-align: left; }
.badge { background: #eee; border-radius: 4px; padding: 0 .4em; }
.fa-check-circle::before { content: "✔"; color: #1a7f37; font-style: normal; }
.fa-times::before, .fa-exclamation-triangle::before { content: "✘"; color: #cf222e; font-style: normal; }
.modal, .btn, .btn-group, .card, .nav-tabs, #navigation { display: none; }
</style></head>"""


def install_offline(generated: Path, target: Path) -> None:
    shutil.rmtree(generated / "static", ignore_errors=True)
    for page in generated.rglob("*.html"):
        html = _REMOTE.sub("", page.read_text(encoding="utf-8"))
        page.write_text(html.replace("<head>", _HEAD, 1).replace("</head>", _STYLE, 1), encoding="utf-8")
    shutil.rmtree(target, ignore_errors=True)
    target.parent.mkdir(parents=True, exist_ok=True)
    shutil.move(generated, target)
