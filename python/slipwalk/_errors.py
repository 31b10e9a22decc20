"""The package's exceptions."""


class SlipwalkError(Exception):
    """The library could not do what was asked."""


class InputError(SlipwalkError, ValueError):
    """A scenario, terrain file or value cannot be used. The message says where and why."""
