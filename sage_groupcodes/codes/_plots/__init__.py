"""Pictures, from plain data. Importing this package loads matplotlib.

Colours are told apart by lightness, or by shape too, so that they survive greyscale printing.
"""

from .atlas import plot_atlas
from .census import plot_census
from .curves import plot_distances, plot_error_rates, plot_progress
from .words import plot_nearest_pairs, plot_words

__all__ = [
    "plot_atlas",
    "plot_census",
    "plot_distances",
    "plot_error_rates",
    "plot_nearest_pairs",
    "plot_progress",
    "plot_words",
]
