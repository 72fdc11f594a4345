"""Tables of places and times, read as people save them."""
