"""A loaded exercise and its variants, with their decisions and shortcuts."""
