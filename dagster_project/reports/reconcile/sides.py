"""A retailer's statement has a purchase side (购电侧) and a sale side (售电侧), with the same subjects in each."""

from dataclasses import dataclass, replace
from decimal import Decimal

from dagster_project.ingest.received.model import PURCHASE, SALE, BilledRow, billed_yuan
from dagster_project.ingest.received.outline import Outline, Remainder
from dagster_project.ingest.received.vocabulary import ADJUSTMENT, SALE_SIDE, types_under
from dagster_project.reports.explain import Statement
from dagster_project.reports.reconcile.compare import ZERO, Computed


@dataclass(frozen=True)
class Block:
    """One side of a statement, or the whole of one without sides. `sign` turns computed amounts into the file's."""

    side: str | None
    rows: list[BilledRow]
    remainders: list[Remainder]
    lines: list[Computed]
    earlier_lines: list[Computed]
    sign: int = 1


def blocks(billed: Outline, statement: Statement, earlier: Statement | None) -> list[Block]:
    """A block without rows is a side that the file does not cover. `earlier` is the month before."""
    lines, before = _computed(statement), _computed(earlier) if earlier else []
    if statement.role.code != "retailer":
        return [Block(None, billed.lines, billed.remainders, [line for _, line in lines], [line for _, line in before])]
    options = [_split(rows, billed.remainders, lines, before) for rows in _with_sides(billed.lines)]
    return min(options, key=lambda option: sum(_gap_yuan(block) for block in option if block.rows))


def _computed(statement: Statement) -> list[tuple[str, Computed]]:
    """Each line and each adjustment, with its side."""

    def side(line_type: str) -> str:
        return SALE if line_type in types_under(SALE_SIDE) else PURCHASE

    return [
        *((side(line.line_type.code), Computed.of_line(line)) for line in statement.lines),
        *((side(each.line_type.code), Computed.of_adjustment(each)) for each in statement.adjustments),
    ]


def _with_sides(rows: list[BilledRow]) -> list[list[BilledRow]]:
    """A row on no side is a purchase. Beside one that is plainly a sale, it may be either."""
    sold = types_under(SALE_SIDE)

    def is_sale(row: BilledRow) -> bool:
        return bool(row.line_types & sold) and row.line_types <= sold | types_under("retail")

    def placed(side_in_doubt: str) -> list[BilledRow]:
        sides = (SALE if is_sale(row) else side_in_doubt if row.line_types & sold else PURCHASE for row in rows)
        return [
            row if row.side or ADJUSTMENT in row.line_types else replace(row, side=side)
            for row, side in zip(rows, sides, strict=True)
        ]

    return [placed(PURCHASE), *([placed(SALE)] if any(not row.side and is_sale(row) for row in rows) else [])]


def _split(
    rows: list[BilledRow],
    remainders: list[Remainder],
    lines: list[tuple[str, Computed]],
    earlier: list[tuple[str, Computed]],
) -> list[Block]:
    covered = {row.side for row in rows} - {None} or {PURCHASE}
    main = PURCHASE if PURCHASE in covered else SALE
    # An adjustment that the file puts on no side is that of all the sides that it covers.
    if any(row.side is None for row in rows):
        lines = [(main if line.line_type == ADJUSTMENT and side in covered else side, line) for side, line in lines]
    side_at = {(row.table, row.line): row.side or main for row in rows}
    return [
        _oriented(
            Block(
                side,
                [_on_side(row, side) for row in rows if (row.side or main) == side],
                [
                    Remainder(_on_side(each.row, side), [_on_side(row, side) for row in each.below])
                    for each in remainders
                    if side_at.get((each.below[0].table, each.below[0].line)) == side
                ],
                [line for its_side, line in lines if its_side == side],
                [line for its_side, line in earlier if its_side == side],
            )
        )
        for side in (PURCHASE, SALE)
    ]


def _on_side(row: BilledRow, side: str) -> BilledRow:
    """On the sale side, a charge goes by the name that it has on the customers' statements."""
    sold = types_under(SALE_SIDE)
    incomes = row.line_types | {f"{code}_income" for code in row.line_types}
    own = incomes & (sold | {ADJUSTMENT}) if side == SALE else row.line_types - sold
    return replace(row, side=side, line_types=own or row.line_types)


def _oriented(block: Block) -> Block:
    """Exchanges print both sides as positive, and we print income as negative. A file's totals show which it does."""
    billed, computed = billed_yuan(block.rows), _total_yuan(block.lines)
    is_telling = computed and abs(billed) > abs(computed) / 2
    if (billed * computed > 0) if is_telling else block.side == PURCHASE:
        return block
    lines, earlier = ([line.negated() for line in each] for each in (block.lines, block.earlier_lines))
    return replace(block, lines=lines, earlier_lines=earlier, sign=-1)


def _gap_yuan(block: Block) -> Decimal:
    return abs(billed_yuan(block.rows) - _total_yuan(block.lines))


def _total_yuan(lines: list[Computed]) -> Decimal:
    return sum((line.amount_yuan for line in lines if line.amount_yuan), ZERO)
