"""What dbt calls around the models: building, caching and publishing."""
