-- One row: the rules of disclosure control. A study's models cannot see our vars, so they read the
-- rules here.
select
    {{ var('min_cell_firms') }}::integer as min_firms,
    {{ var('min_cell_workers') }}::integer as min_workers,
    {{ var('disclosure_top_firms') }}::integer as top_firms,
    {{ var('disclosure_top_pct') }} / 100 as top_share,
    {{ var('disclosure_p_pct') }} / 100 as min_rest,
    {{ var('disclosure_min_freedom') }}::integer as min_freedom,
    {{ var('disclosure_rounding') }}::integer as base,
    {{ var('disclosure_public') }}::varchar[] as public_subjects,
    '{{ disclosure_policy() | tojson }}' as policy
