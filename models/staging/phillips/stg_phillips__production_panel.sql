select * from {{ ref('raw_phillips_production_panel') }}
