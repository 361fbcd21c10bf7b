"""Trains the models of the `voice` method. Run it as `python3 -m voice_recipe CORPUS`."""
