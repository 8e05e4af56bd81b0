"""The lists of a study that files hold: joints, members, panels, walls and loads."""
