"""From `build.duckdb` to the published files, once every test has passed."""
