//! The HP-GL plotter language.
