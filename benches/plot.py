"""Draws the last column of benchmark tables, the ratio to the peer, as an SVG file."""

import math
from html import escape

ROW, LABELS, DECADE, MARGIN = 15, 190, 110, 24


def ratios(table: str) -> list[tuple[str, float]]:
    """The name and ratio of each row that has one."""
    rows = [line.strip("| ").split(" | ") for line in table.splitlines() if line.startswith("|")]
    full = [row for row in rows[2:] if len(row) == len(rows[0])]
    return [(row[0], float(row[-1].replace(",", ""))) for row in full if row[-1]]


def draw(tables: dict[str, str]) -> str:
    """One bar for each input, from ratio 1 on a logarithmic axis; losses point left."""
    groups = {title: ratios(table) for title, table in tables.items()}
    logs = [math.log10(ratio) for rows in groups.values() for _, ratio in rows]
    low, high = math.floor(min([0, *logs])), math.ceil(max([1, *logs]))
    width = LABELS + (high - low) * DECADE + 2 * MARGIN
    height = sum(len(rows) + 2 for rows in groups.values()) * ROW + 3 * MARGIN

    def x(log: float) -> float:
        return LABELS + (log - low) * DECADE

    def text(left: float, top: float, anchor: str, words: str, style: str = "") -> str:
        return f'<text x="{left:.0f}" y="{top}" text-anchor="{anchor}" {style}>{escape(words)}</text>'

    parts = [f'<rect width="{width}" height="{height}" fill="white"/>']
    for power in range(low, high + 1):
        parts.append(f'<path d="M{x(power)} {MARGIN}V{height - 2 * MARGIN}" stroke="#ddd"/>')
        parts.append(text(x(power), height - 2 * MARGIN + ROW, "middle", f"{10.0**power:g}"))
    parts.append(text(width / 2, height - 10, "middle", "the peer's time divided by ours"))
    y = MARGIN
    for title, rows in groups.items():
        y += 2 * ROW
        parts.append(text(MARGIN, y - 6, "start", title, 'font-weight="bold"'))
        for name, ratio in rows:
            colour = "#2b6cb0" if ratio >= 1 else "#c53030"
            bar = f"M{x(0)} {y + 6}H{x(math.log10(ratio)):.0f}"
            parts.append(f'<path d="{bar}" stroke="{colour}" stroke-width="10"/>')
            parts.append(text(LABELS - 8, y + 10, "end", name))
            y += ROW
    size = f'width="{width}" height="{height}" font-family="sans-serif" font-size="11"'
    return "\n".join([f'<svg xmlns="http://www.w3.org/2000/svg" {size}>', *parts, "</svg>\n"])
