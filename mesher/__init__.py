"""Profiles, panels and girders, meshed by Gmsh. Internal to corruweb: its names may change."""
