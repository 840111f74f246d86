"""Modelling and saving the project's test parts with Open CASCADE."""
