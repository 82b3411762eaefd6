"""Moodle's and Canvas's grade sheets: reading one, filling it in, and what to upload."""
