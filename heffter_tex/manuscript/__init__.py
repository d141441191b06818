"""The work done on a manuscript: checking its arrays, and refreshing its generated regions."""
