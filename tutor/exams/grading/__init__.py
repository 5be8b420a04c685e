"""From submissions to points: whose they are, their score, and a person's decisions."""
