"""The one model of a building: joints, members, walls, floors, supports and loads; and the grid that generates one."""
