select * from {{ ref('raw_shock_files') }}
