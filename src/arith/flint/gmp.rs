//! Lets GMP use its quick loops on processors that are newer than it is.
//!
//! GMP chooses its innermost functions by the model of the processor, and gives an unknown model
//! those that suit any x86-64, some of them in plain C. Its table of functions is amended here by
//! what the processor can do. Entries are found by their values, so their order does not matter.

/// It may be called at any time, since each function and its replacement give the same results.
#[cfg(all(target_arch = "x86_64", target_os = "linux"))]
pub(crate) fn choose_loops() {
    use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
    /// The table starts with so many functions.
    const ENTRIES: usize = 37;
    macro_rules! replacements {
        ($($plain:ident $quick:ident)*) => {{
            unsafe extern "C" {$( fn $plain(); fn $quick(); )*}
            [$([$plain as unsafe extern "C" fn(), $quick].map(|function| function as usize)),*]
        }};
    }
    unsafe extern "C" {
        static __gmpn_cpuvec: [AtomicUsize; ENTRIES];
        fn __gmpn_cpuvec_init();
    }
    static ONCE: std::sync::Once = std::sync::Once::new();
    ONCE.call_once(|| {
        if !(is_x86_feature_detected!("bmi2") && is_x86_feature_detected!("adx")) {
            return;
        }
        let replacements = replacements! {
            __gmpn_add_n_x86_64 __gmpn_add_n_coreihwl
            __gmpn_sub_n_x86_64 __gmpn_sub_n_coreihwl
            __gmpn_mul_1_x86_64 __gmpn_mul_1_coreibwl
            __gmpn_addmul_1_x86_64 __gmpn_addmul_1_coreibwl
            __gmpn_submul_1_x86_64 __gmpn_submul_1_zen
            __gmpn_mul_basecase_fat __gmpn_mul_basecase_coreibwl
            __gmpn_sqr_basecase_fat __gmpn_sqr_basecase_coreibwl
            __gmpn_mullo_basecase_fat __gmpn_mullo_basecase_coreibwl
            __gmpn_lshift_x86_64 __gmpn_lshift_zen
            __gmpn_rshift_x86_64 __gmpn_rshift_zen
            __gmpn_copyi_x86_64 __gmpn_copyi_zen
        };
        // SAFETY: GMP itself fills the table from any thread, a word at a time.
        let table = unsafe {
            __gmpn_cpuvec_init();
            &__gmpn_cpuvec
        };
        for entry in table {
            let found = replacements.iter().find(|[plain, _]| *plain == entry.load(Relaxed));
            found.into_iter().for_each(|&[_, quick]| entry.store(quick, Relaxed));
        }
    });
}

#[cfg(not(all(target_arch = "x86_64", target_os = "linux")))]
pub(crate) fn choose_loops() {}

#[test]
fn long_arithmetic_agrees_with_another_library() {
    use super::Integer;
    use num_bigint::BigInt;
    choose_loops();
    let mut random = crate::arith::Random::new(1, 0);
    for length in (1..40).chain([100, 333]) {
        let mut draw =
            |words| Integer::from_words(&Vec::from_iter((0..words).map(|_| random.word())));
        let (a, b) = (draw(length), draw(1 + length / 3));
        let (x, y) = (BigInt::from(&a), BigInt::from(&b));
        let mut difference = &a * &a;
        difference.subtract_product(&a, &b);
        assert_eq!(BigInt::from(&difference), &x * (&x - &y));
        assert_eq!(BigInt::from(&a.modulo(&b)), &x % &y);
        assert_eq!((&a * &b).divided_exactly(&b), a);
    }
}
