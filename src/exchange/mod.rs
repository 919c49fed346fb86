//! Drawings for other systems: as a Fortran program, with the drawing API that such a program
//! calls, and as STEP data.

pub(crate) mod step;
