"""What dbt calls around the models: the folders, the cache and publishing."""
