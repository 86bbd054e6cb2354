-- One row per level, kind and code of a sector, with the fraction of its prices reset in a month:
-- producers' for an industry, and shelf prices for a commodity. A user's table comes before the
-- published workbooks, a code before its summary code, and both before our default.
with

sectors as (
    select
        *,
        upper(coalesce(summary_code, code)) as group_code
    from {{ ref('int_io_codes_named') }}
),

defaults as (
    select
        sectors.*,
        seed.is_good,
        if(sectors.kind = 'industry', seed.producer_frequency, seed.consumer_frequency) as assumed
    from sectors
    inner join {{ ref('default_frequencies') }} as seed
        on seed.code_prefix = '*' or starts_with(sectors.group_code, upper(seed.code_prefix))
    qualify row_number() over (
        partition by sectors.level, sectors.kind, sectors.code
        order by seed.code_prefix = '*' asc, len(seed.code_prefix) desc
    ) = 1
),

given as (
    select
        code,
        is_published,
        unnest(['industry', 'commodity']) as kind,
        unnest([producer_frequency, consumer_frequency]) as frequency
    from {{ ref('stg_shocks__frequencies') }}
)

select
    defaults.level,
    defaults.kind,
    defaults.code,
    coalesce(given.frequency, defaults.assumed) as frequency,
    given.frequency is null as is_assumed
from defaults
left join given
    on
        defaults.kind = given.kind
        and given.code in (upper(defaults.code), defaults.group_code)
        and given.frequency is not null
        and (defaults.kind = 'industry' or defaults.is_good or not given.is_published)
qualify row_number() over (
    partition by defaults.level, defaults.kind, defaults.code
    order by given.is_published asc, given.code != upper(defaults.code) asc
) = 1
