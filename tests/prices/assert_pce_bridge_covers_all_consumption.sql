-- The bridge prints no total, so only the Use table can show that it has lost rows.
with

bridge as (
    select
        level,
        year,
        path,
        sum(purchasers_musd) as bridge_musd
    from {{ ref('stg_bea__pce_bridge') }}
    group by all
),

consumption as (
    select
        level,
        year,
        sum(value_musd) as use_musd
    from {{ ref('stg_bea__use') }}
    where row_kind = 'commodity' and column_code = 'F010'
    group by all
)

select
    format(
        '{}, year {}: its rows add up to {:.0f}, but PCE is {:.0f} in the Use table. {}',
        path, year, bridge_musd, use_musd, 'Rows may be missing: download it again.'
    ) as problem
from bridge
inner join consumption using (level, year)
where abs(bridge_musd - use_musd) > {{ threshold('bridge_damage_share') }} * use_musd
