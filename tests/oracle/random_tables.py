"""Input tables that are filled from a seed. Values come from a few round ones, so that ties and zeros are common."""

import csv
from collections import defaultdict
from fractions import Fraction
from random import Random

from tests.oracle.arithmetic import as_text, r3
from tests.oracle.case import Row


class RandomTables:
    def __init__(self, seed):
        self.random, self.tables = Random(seed), defaultdict(list)
        self.scale = self.pick(1, 1, 1, Fraction(1, 100), 50_000)

    def write(self, folder):
        for table, rows in self.tables.items():
            with (folder / "inputs" / f"{table}.csv").open("w", encoding="utf-8", newline="") as file:
                writer = csv.DictWriter(file, list({name: None for row in rows for name in vars(row)}))
                writer.writeheader()
                for row in self.random.sample(rows, len(rows)):
                    cells = {name: as_text(value) for name, value in vars(row).items()}
                    writer.writerow(cells | ({"month": cells["month"][:7]} if row.month else {}))

    def add(self, table, **cells):
        self.tables[table].append(Row(**cells))
        return self.tables[table][-1]

    def pick(self, *choices):
        return self.random.choice(choices)

    def chance(self, probability):
        return self.random.random() < probability

    def number(self, low, high, places=3):
        return Fraction(self.random.randint(round(low * 10**places), round(high * 10**places)), 10**places)

    def volume(self):
        return r3(self.scale * self.pick(0, 100, 100, 100, 200, Fraction("100.01"), self.number(0, 400)))

    def price(self):
        return self.pick(Fraction(350), Fraction("372.005"), self.number(300, 425), self.number(300, 425, 2))
