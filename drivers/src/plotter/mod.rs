//! The plotter.
