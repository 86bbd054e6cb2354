-- One row per notice that the industry panel or its prices rest on a stand-in. The capacity wall
-- shares these inputs.
{% set from_qcew = "'(propagated|by_cause)_.*|.*_(ppi|output)_.*'" %}

with

coverage as (select * from {{ ref('industry_coverage') }}),

growth as (select * from {{ ref('int_industry_growth_measured') }}),

unmatched_lines as (
    select * from {{ ref('stg_bea__gross_output') }} as given
    anti join {{ ref('int_industry_output_lines_chosen') }} as chosen
        on given.industry_name = chosen.line
    where
        given.industry_name is not null
        and not given.is_outline
        and given.gross_output_musd > 0
        and exists (
            select 1 from {{ ref('int_industry_output_lines_chosen') }} as used
            where used.source = 'detail_line'
        )
),

without_output as (
    select
        sum(pce_weight) as share,
        format(
            '{} industries, {:.1f}% of spending, have no gross output, and take the mean price.',
            count(*), 100 * share
        ) as notice
    from coverage
    where output_basis = 'none' and exists (select 1 from growth)
    having count(*) > 0
)

select
    {{ notice('little_output', 'doubtful') }},
    'panel' as estimate,
    '(accounts|propagated|by_cause)_.*' as specification,
    notice
from without_output
where share > {{ threshold('spending_without_output') }}

union all by name
select
    {{ notice('missing_output') }},
    'panel' as estimate,
    notice
from without_output
where share <= {{ threshold('spending_without_output') }}

union all by name
select distinct
    {{ notice('no_concordance', 'doubtful') }},
    'panel' as estimate,
    {{ from_qcew }} as specification,
    'There is no concordance between NAICS 2017 and ' || revision
    || ', so codes that changed are not mapped.' as notice
from {{ ref('int_qcew_measures_stacked') }}
anti join {{ ref('int_naics_links_sized') }} using (revision)
where revision != 2017

union all by name
select
    {{ notice('summary_output', 'doubtful') }},
    'panel' as estimate,
    {{ from_qcew }} as specification,
    'Gross output is by summary industry only. The underlying tables have the detail.' as notice
from coverage
having bool_or(output_basis = 'summary')

union all by name
select
    {{ notice('unmatched_output') }},
    'panel' as estimate,
    format(
        '{}: {} lines, such as "{}", match no industry by name, and are left out.',
        path, count(distinct industry_name), min(industry_name)
    ) as notice
from unmatched_lines
group by path

-- The accounts also have a span, of the four years after the base.
union all by name
select
    {{ notice('no_import_prices', 'doubtful') }},
    'decomposition' as estimate,
    year::varchar as period,
    '(accounts|propagated|by_cause)_' || year
    || if(year - {{ var('inflation_base_year') }} between 1 and 4, '|accounts_.*-.*', '')
        as specification,
    'No import prices are of ' || year || ', so imports move with domestic prices.' as notice
from {{ ref('int_commodity_prices_measured') }}
group by year
having count(series_id) = 0

union all by name
select
    * replace (false as is_warning),
    '(accounts|propagated|by_cause)_.*' as specification
from {{ ref('int_io_notices_listed') }}
where standing != 'sound' and exists (select 1 from growth)
