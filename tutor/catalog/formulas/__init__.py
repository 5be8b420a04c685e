"""What a parsed formula means: its types, its resolved tree, laws and structures, and its value."""
