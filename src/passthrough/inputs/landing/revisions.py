"""Files of pay, whose rows are summed: parts add up, but a revision or a copy is refused.

One job can rightly have rows in two files, as when a worker has a W-2 for each of two states. So
each file is judged, a year at a time, by how many of its rows have their job in another file too,
and by whether those rows have the same pay there.
"""

from dataclasses import dataclass

from duckdb import DuckDBPyConnection

from passthrough.errors import InputError
from passthrough.inputs.feeds.feed import Jobs
from passthrough.sql import identifier, literal

# Parts share under a quarter of their rows. Among a few rows, up to half may be shared by chance.
SHARE_OF_PARTS, FEW_ROWS = 0.25, 20
# Jobs are compared in slices of about this many rows, which bounds the memory needed.
ROWS_AT_ONCE = 20_000_000


@dataclass
class _Part:
    """A file's rows of one year. `n_shared` have their job in another file, `n_copied` its pay."""

    path: str
    year: int
    n_rows: int
    n_shared: int = 0
    n_copied: int = 0

    @property
    def is_revision(self) -> bool:
        most = 0.5 if self.n_rows < FEW_ROWS else SHARE_OF_PARTS
        return self.n_shared > most * self.n_rows or 2 * self.n_copied > self.n_shared


def refuse_revisions(session: DuckDBPyConnection, rows: str, jobs: Jobs) -> None:
    """`rows` is a query for those of all the files, with their `path` and `source_row`."""
    year = identifier(jobs.year)
    counted = session.sql(f"""
        select path, {year}, count(*) from ({rows}) group by path, {year}
        qualify count(*) over (partition by {year}) > 1 order by {year}, path
    """).fetchall()
    parts = [_Part(*each) for each in counted]
    if not parts:
        return
    _count_shared(session, rows, jobs, parts)
    if found := [part for part in parts if part.is_revision]:
        # Of a revision and its original, the revision tends to be the later by name.
        worst = max(found, key=lambda x: (x.n_shared / x.n_rows, -x.year, x.path))
        raise _refusal(session, rows, jobs, worst)


def _count_shared(session: DuckDBPyConnection, rows: str, jobs: Jobs, parts: list[_Part]) -> None:
    """The files are read once, into hashes, which take a fraction of the room of ids."""
    listed = ", ".join(f"({at}, {literal(x.path)}, {x.year})" for at, x in enumerate(parts))
    pay = [identifier(name) for name in jobs.pay]
    is_paid = " or ".join(f"{name} != 0" for name in pay)
    session.execute(f"""
        create or replace temp table hashed_jobs as
        select part, hash({_key(jobs)}) as job, if({is_paid}, hash({", ".join(pay)}), null) as pay
        from ({rows}) inner join (values {listed}) as parts (part, path, {identifier(jobs.year)})
            using (path, {identifier(jobs.year)})
    """)
    n_slices = sum(part.n_rows for part in parts) // ROWS_AT_ONCE + 1
    for at in range(n_slices):
        counts = session.sql(f"""
            with sliced as not materialized (from hashed_jobs where job % {n_slices} = {at}),
            shared as materialized (
                from sliced semi join (
                    select job from sliced group by job having min(part) < max(part)
                ) using (job)
            ),
            copied as (
                select job, pay from shared where pay is not null
                group by job, pay having min(part) < max(part)
            )
            select part, count(*), count(copied.job)
            from shared left join copied using (job, pay) group by part
        """).fetchall()
        for number, n_shared, n_copied in counts:
            parts[number].n_shared += n_shared
            parts[number].n_copied += n_copied
    session.execute("drop table hashed_jobs")


def _refusal(session: DuckDBPyConnection, rows: str, jobs: Jobs, part: _Part) -> InputError:
    """It names a row of each file, and no id, since logs are not kept as closely as the data."""
    key, pay = _key(jobs), ", ".join(map(identifier, jobs.pay))
    [(row, other, other_row)] = session.sql(f"""
        with year_rows as not materialized (
            select {key}, hash({pay}) as pay, path, source_row from ({rows})
            where {identifier(jobs.year)} = {part.year}
        )
        select ours.source_row, theirs.path, theirs.source_row
        from year_rows as ours inner join year_rows as theirs using ({key})
        where ours.path = {literal(part.path)} and theirs.path != {literal(part.path)}
        order by (ours.pay = theirs.pay) = {part.n_shared > part.n_rows / 2}, 1, 2, 3 limit 1
    """).fetchall()
    ids = " and ".join(jobs.ids)
    cause = (
        f"repeats the {ids} of {other}, row {other_row}. Of its {part.n_rows:,} rows of "
        f"{part.year}, {part.n_shared:,} repeat those of another file, {part.n_copied:,} with the "
        "same pay. It looks like a revision or a copy, and pay would be counted twice"
    )
    mend = "Keep one version of each row. If the files are parts that add up, put them in one file"
    return InputError(part.path, cause, mend, f"row {row}")


def _key(jobs: Jobs) -> str:
    return ", ".join(map(identifier, (jobs.year, *jobs.ids)))
