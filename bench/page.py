"""Figures as Markdown, and their places in docs/performance.md."""

from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path

from bench.errors import BenchmarkError

ROOT = Path(__file__).resolve().parent.parent
PAGE = ROOT / "docs" / "performance.md"


def rewrite(sections: Mapping[str, str], page: Path = PAGE) -> None:
    """Replace what lies between each `<!-- bench:name -->` and the next `<!-- /bench -->`."""
    text = page.read_text(encoding="utf-8")
    for name, figures in sections.items():
        before, opening, rest = text.partition(f"<!-- bench:{name} -->")
        old, closing, after = rest.partition("<!-- /bench -->")
        if not closing or "<!-- bench:" in old:
            raise BenchmarkError(f"{page.name} has no pair of markers for {name!r}")
        text = f"{before}{opening}\n\n{figures}\n\n{closing}{after}"
    page.write_text(text, encoding="utf-8")


def table(header: Sequence[str], rows: Iterable[Sequence[str]], labels: int = 0) -> str:
    """A table whose first `labels` columns are text, and the rest numbers."""
    rule = ["---"] * labels + ["--:"] * (len(header) - labels)
    return "\n".join(f"| {' | '.join(row)} |" for row in (header, rule, *rows))


def rounded(value: float) -> str:
    """Three significant figures, with no exponent."""
    return f"{float(f'{value:.3g}'):,.10g}"


def duration(seconds: float) -> str:
    return f"{rounded(seconds)} s" if seconds >= 1 else f"{rounded(seconds * 1000)} ms"


def megabytes(size: int | None) -> str:
    return "–" if size is None else f"{size / 1e6:,.0f} MB"
