{{ stage_bea_matrix(ref('raw_bea_use_summary'), ref('raw_bea_use_detail')) }}
