-- One row per economy, source and year on which shocks are priced.

-- A world table has a row for each of its economies. A table that was refused keeps its row, so
-- that an older one never takes its place as the latest.
with

economies as (select * from {{ ref('int_economies_named') }}),

labels as (
    select distinct
        economy,
        upper(unnest(names)) as region
    from economies
),

others as (
    select distinct
        tables.* exclude (region),
        coalesce(labels.economy, 'WORLD') as economy,
        if(tables.is_world, null, labels.economy) as owner
    from {{ ref('stg_io__tables') }} as tables
    left join labels using (region)
),

-- Where `stickiness/` is silent, as it always is on these tables.
frequencies as (
    select
        coalesce(
            (select max(phillips.frequency) from {{ ref('phillips_frequency') }} as phillips),
            max(producer_frequency) filter (code_prefix = '*')
        ) as producer_frequency,
        max(consumer_frequency) filter (code_prefix = '3') as goods_frequency
    from {{ ref('default_frequencies') }}
),

stacked as (
    select
        *,
        false as is_world,
        'published' as imports,
        false as is_at_previous_prices
    from {{ ref('int_bea_tables_chosen') }}
    union all by name
    select
        others.* exclude (owner),
        frequencies.*,
        others.year = max(others.year) over series as is_latest,
        min(others.year) over series as first_year
    from others
    cross join frequencies
    window series as (partition by others.source, others.owner)
),

home as (
    {% if var('home_economy') == 'auto' %}
        select if(count(distinct economy) = 1, min(economy), 'USA') as economy from stacked
    {% else %}
        select economy from labels
        where region = upper('{{ var("home_economy") | replace("'", "''") }}')
    {% endif %}
)

select
    economy,
    stacked.source,
    stacked.year,
    coalesce(economies.name, 'The world') as name,
    economy in (select home.economy from home) as is_home,
    stacked.is_world,
    stacked.is_latest,
    stacked.first_year,
    row_number() over (
        partition by economy
        order by
            stacked.problem is not null asc, stacked.source != 'BEA' asc,
            stacked.imports = 'total' asc, stacked.year desc, stacked.imports != 'published' asc,
            stacked.is_at_previous_prices asc, stacked.is_world asc, stacked.source desc
    ) as preference,
    stacked.imports,
    stacked.is_at_previous_prices,
    stacked.unit,
    stacked.level,
    stacked.trade_year,
    stacked.producer_frequency,
    stacked.goods_frequency,
    stacked.path,
    stacked.stored,
    stacked.problem
from stacked
left join economies using (economy)
order by all
