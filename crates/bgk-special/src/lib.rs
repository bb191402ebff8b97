//! The Faddeeva function and the plasma dispersion functions.
