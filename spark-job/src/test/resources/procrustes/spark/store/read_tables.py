"""Prints, for each reader and table of a results folder, the rows and the sum of one column."""

import math
import sys
from collections.abc import Callable, Iterable
from typing import Any

import duckdb
import pandas
import polars

COLUMNS = {"runs": "objective", "traces": "objective", "solutions": "x", "bounds": "lower_bound"}


def with_pandas(table: str, column: str) -> list[Any]:
    return list(pandas.read_parquet(table)[column])


def with_polars(table: str, column: str) -> list[Any]:
    return list(polars.read_parquet(f"{table}/[!.]*.parquet")[column].to_list())


def with_duckdb(table: str, column: str) -> list[Any]:
    query = f"SELECT {column} FROM read_parquet('{table}/[!.]*.parquet')"
    return [row[0] for row in duckdb.sql(query).fetchall()]


def total(cell: Any) -> float:
    """Weights the entries of a list by their position, so that their order counts."""
    if isinstance(cell, Iterable):
        return math.fsum((index + 1) * entry for index, entry in enumerate(cell))
    return float(cell)


def main(folder: str) -> None:
    readers: list[Callable[[str, str], list[Any]]] = [with_pandas, with_polars, with_duckdb]
    for reader in readers:
        for table, column in COLUMNS.items():
            cells = reader(f"{folder}/{table}", column)
            print(reader.__name__, table, len(cells), math.fsum(map(total, cells)))


if __name__ == "__main__":
    main(sys.argv[1])
