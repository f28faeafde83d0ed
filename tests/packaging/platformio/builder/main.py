"""Builds with the host's compiler."""

from SCons.Script import Default, DefaultEnvironment

Default(DefaultEnvironment().BuildProgram())
