"""Running the models that read single workers on Apache Spark."""
