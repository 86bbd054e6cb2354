"""What a model reads. The cache, the quick path and disclosure control all ask here."""
