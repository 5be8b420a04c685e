"""From an exercise's file to a checked `Exercise`."""
