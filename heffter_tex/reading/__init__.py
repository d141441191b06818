"""From a file to its grids, each with its place and what the text claims of it."""
