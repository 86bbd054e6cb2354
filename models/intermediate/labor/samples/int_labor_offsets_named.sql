select
    offsets.period,
    workers.worker_id,
    offsets.year,
    offsets.value as own_controls
from {{ ref('est_labor_joint') }} as offsets
inner join {{ ref('int_labor_worker_ids_numbered') }} as workers
    on offsets.number = workers.worker_number
where offsets.kind = 'offset'
