-- One row per row of the pricing panel that has a demand shock, which instruments output. The shock
-- is the user's own column if there is one, and otherwise the monetary shocks of the last four
-- quarters.
with

panel as (select * from {{ ref('int_pricing_panel_combined') }}),

money as (
    select
        t + 1 as t,
        if(count(*) over past_year = 4, sum(shock) over past_year, null) as shock
    from {{ ref('int_shocks_quartered') }} as shocks
    where shock_name = 'money'
    window past_year as (order by shocks.t range 3 preceding)
),

shifted as (
    select
        panel.* exclude (demand_shock),
        if(count(panel.demand_shock) over () > 0, panel.demand_shock, money.shock) as demand_shock
    from panel
    left join money on panel.t = money.t and panel.per_year = 4
)

select * from shifted
where demand_shock is not null
