-- NIPA line numbers move between releases, and the marts are keyed by them.
select
    format(
        '{}: "{}" is line {} in some years and line {} in others. Keep one release of the bridge.',
        string_agg(distinct path, ' and ' order by path), min(pce_category),
        min(pce_line), max(pce_line)
    ) as problem
from {{ ref('stg_bea__pce_bridge') }}
group by level, {{ category_key('pce_category') }}
having count(distinct pce_line) > 1 and count(distinct path) > 1
