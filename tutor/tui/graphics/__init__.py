"""Real pictures in terminals that have kitty or sixel graphics: finding out, encoding, and painting."""
