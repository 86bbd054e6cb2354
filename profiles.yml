passthrough:
  target: local
  outputs:
    local:
      type: duckdb
      path: "{{ env_var('PASSTHROUGH_WAREHOUSE', '') or 'warehouse' }}/build.duckdb"
      threads: 2
      config_options:
        autoinstall_known_extensions: false  # A build makes no network call.
      plugins:
        - module: passthrough.warehouse.plugin
