"""Pictures of images and grids."""
