-- One row per group of stayers, level, method and market, with the sums for its estimator of
-- pass-through: a slope of y on x, with the instrument z. The bootstrap reweights these rows.
with

cells as not materialized (
    select * from {{ ref('int_stayer_cells_averaged') }}
    where dimension != 'all'
),

groups as (
    {{ split_by_level(
        'cells',
        ['dimension', 'subgroup'],
        ['value_added_growth', 'value_added_long_change', 'pay_long_change'],
    ) }}
),

-- Lemmas 1, 3 and 4.
everyone as (
    select
        'all' as dimension,
        'all' as subgroup,
        level,
        'iv' as method,
        market,
        first_year,
        weight,
        is_above_median,
        pay_5 - pay_4 as pay_growth,
        value_added_5 - value_added_4 as z,
        value_added_7 - value_added_2 as x,
        pay_7 - pay_2 as y
    from {{ ref('int_stayer_paths_netted') }}
),

by_group as (
    select
        *,
        'iv' as method,
        value_added_growth as z,
        value_added_long_change as x,
        pay_long_change as y
    from groups
    where level != 'market'
),

lemma_2 as (
    select * replace ('did' as method, is_above_median::double as z) from everyone
),

naive as (
    select * replace ('naive' as method, z as x, pay_growth as y) from everyone
),

other_firms as (
    select
        * replace (
            'market' as level,
            'leave_out' as method,
            (sum(weight * z) over in_market - weight * z)
            / (sum(weight) over in_market - weight) as z
        ),
        1 - weight / sum(weight) over in_market as others_share
    from everyone
    where level = 'firm_only'
    window in_market as (partition by market, first_year)
    qualify
        count(*) over in_market > 1
        and count(*) over in_market < count(*) over (partition by first_year)
),

-- A firm that is most of its market has a noisy instrument, so it counts for less.
reweighted as (
    select * replace ('reweighted' as method, weight * others_share as weight) from other_firms
),

methods as (
    select * from everyone
    union all
    select * from lemma_2
    union all
    select * from naive
    union all by name
    select * from other_firms
    union all by name
    select * from reweighted
    union all by name
    select * from by_group
)

select
    dimension,
    subgroup,
    level,
    method,
    dimension = 'all' and {{ is_baseline_rate() }} as is_baseline,
    market,
    {{ sum_weighted_moments() }}
from methods
group by all
