"""The Bally Astrocade."""
