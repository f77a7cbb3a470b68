"""A sheet under wet concrete as folded plates."""
