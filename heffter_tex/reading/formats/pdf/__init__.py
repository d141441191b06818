"""A PDF as a scan: glyphs, then words, then grids and prose."""
