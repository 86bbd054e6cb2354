"""From a publisher's server to a raw table: downloading, reading, landing, and the sample."""
