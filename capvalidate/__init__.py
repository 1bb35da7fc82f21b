"""The linter for public-warning messages. All that is not exported here is private."""

from importlib import import_module
from typing import TYPE_CHECKING

from capvalidate.errors import ConfigurationError, ConversionError, ParseError
from capvalidate.findings import Finding, Report, Spec
from capvalidate.version import __version__

if TYPE_CHECKING:
    from capvalidate.messages import (
        Alert,
        Area,
        BeaconPacket,
        Circle,
        EndOfMessage,
        Info,
        Location,
        NamedValue,
        Point,
        Reference,
        Resource,
        SameHeader,
        SignalStrength,
        Upgrade,
        VotedHeader,
        parse,
        parse_bursts,
    )
    from capvalidate.validator import Validator, validate

__all__ = [
    "Alert",
    "Area",
    "BeaconPacket",
    "Circle",
    "ConfigurationError",
    "ConversionError",
    "EndOfMessage",
    "Finding",
    "Info",
    "Location",
    "NamedValue",
    "ParseError",
    "Point",
    "Reference",
    "Report",
    "Resource",
    "SameHeader",
    "SignalStrength",
    "Spec",
    "Upgrade",
    "Validator",
    "VotedHeader",
    "__version__",
    "parse",
    "parse_bursts",
    "validate",
]


def __getattr__(name: str) -> object:
    """The heavier parts are loaded on first use, so that the command starts quickly."""
    if name not in __all__:
        raise AttributeError(f"module 'capvalidate' has no attribute {name!r}")
    module = import_module("capvalidate.validator" if name in ("Validator", "validate") else "capvalidate.messages")
    globals()[name] = value = getattr(module, name)
    return value
