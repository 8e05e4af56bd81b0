"""A shortcut for the search over walls: the frame, which no design changes, is condensed once out of the one model."""
