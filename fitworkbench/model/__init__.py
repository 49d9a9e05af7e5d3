"""From 3D shapes to features of size, mates, and the records that hold their tolerances."""
