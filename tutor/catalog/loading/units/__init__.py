"""Settles what an author's units leave open: lb as a force or a mass, °C as a level or a difference, 1/s."""
