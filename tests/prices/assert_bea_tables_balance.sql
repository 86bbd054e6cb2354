-- Each row and column adds up to its printed total, and Use and Make print the same outputs.
with sums as (select * from {{ ref('int_io_totals_compared') }})

select
    format(
        '{}, year {}: the cells of {} {} add up to {:.0f}, but its total is {:.0f}. {}',
        path, year, kind, code, parts_musd, total_musd,
        'Use the workbook as BEA publishes it; if it is, list the code in seeds/'
        || 'bea_known_imbalances.csv.'
    ) as problem
from sums
where abs(parts_musd - total_musd) > rounding_musd and not is_known_imbalance

union all

select
    format(
        '{}, year {}: the output of {} {} is {:.0f}, but {:.0f} in {}. {}',
        uses.path, uses.year, uses.kind, uses.code, uses.total_musd, makes.total_musd, makes.path,
        'Take both from one release.'
    ) as problem
from sums as uses
inner join sums as makes using (level, year, kind, code)
where
    uses.matrix = 'Use table'
    and makes.matrix = 'Make table'
    and abs(uses.total_musd - makes.total_musd) > uses.rounding_musd
