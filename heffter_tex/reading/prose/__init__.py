"""From the text around the grids to statements: sentences, tokens, frames and moods."""
