"""The website: its generated parts, and its two renderers."""
