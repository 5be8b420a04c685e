"""`tutor exam build`: who gets which variant, and what is handed out."""
