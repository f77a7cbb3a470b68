"""Design of profiled steel sheeting to EN 1993-1-3 and the GRISPE methods, in N and mm."""

from xlcalc.errors import InputError, OutOfRange, XlcalcError

__version__ = "0.2.0"
__all__ = ["InputError", "OutOfRange", "XlcalcError", "__version__"]
