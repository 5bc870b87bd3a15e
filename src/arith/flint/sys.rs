//! FLINT's declarations, one module for each header. `build/declarations.rs` writes their text.
#![allow(warnings, clippy::all, unsafe_op_in_unsafe_fn)]

// FLINT calls GMP and MPFR.
use gmp_mpfr_sys as _;

macro_rules! headers {
    ($($header:ident)*) => {$(
        pub mod $header {
            include!(concat!(env!("OUT_DIR"), "/declarations/", stringify!($header), ".rs"));
        }
    )*};
}

headers! {
    deps flint limb_types ulong_extras
    fmpz fmpz_types fmpq fmpq_types fmpz_mod_types nmod_types n_poly_types fq_nmod_types
    d_mat gr_types fmpz_lll fmpz_mat fmpz_poly fmpz_poly_factor nmod_poly nmod_poly_factor
    mpoly_types fmpq_mpoly fmpq_mpoly_factor fmpz_mod_mpoly fmpz_mod_mpoly_factor
    nmod_mpoly nmod_mpoly_factor
    arf arf_types arb arb_types acb acb_types acb_hypgeom acb_poly arb_fmpz_poly
}
