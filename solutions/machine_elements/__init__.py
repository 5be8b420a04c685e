"""The laws of particular parts: joints, welds, threads, springs, drives and hoists."""
