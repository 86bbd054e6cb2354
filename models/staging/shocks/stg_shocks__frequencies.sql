select * replace (upper(code) as code) from {{ ref('raw_stickiness_frequencies') }}
