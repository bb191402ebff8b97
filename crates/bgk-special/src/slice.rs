//! w over a slice. Each block is sorted by method first, so that the kernels run without branches.

use num_complex::Complex64;
use pulp::{Arch, Simd, WithSimd};

use crate::arithmetic::conj_if_negative;
use crate::faddeeva::{faddeeva, hugs_real_axis};
use crate::{asymptotic, taylor};

/// Points sorted at a time. A `u8` indexes a block without a bounds check.
const BLOCK: usize = 256;

/// Replaces each z by w(z), as accurately as [`faddeeva`] and faster.
///
/// The instruction set is chosen at run time. Where it has a fused multiply-add, the last bits can
/// differ from those of [`faddeeva`]; they never depend on the rest of the slice. Points below the
/// real axis, or within 1e-6 of it with |Re z| > 4, are no faster than one call at a time.
///
/// ```
/// use bgk_special::{Complex64, faddeeva_in_place};
///
/// let mut values = [Complex64::ZERO, Complex64::new(0.0, f64::INFINITY)];
/// faddeeva_in_place(&mut values);
/// assert_eq!(values, [Complex64::ONE, Complex64::ZERO]);
/// ```
pub fn faddeeva_in_place(values: &mut [Complex64]) {
    let has_fma = cfg!(any(target_arch = "x86", target_arch = "x86_64", target_arch = "aarch64"));
    match Arch::new() {
        arch if has_fma && !matches!(arch, Arch::Scalar) => arch.dispatch(Fused(values)),
        _ => evaluate::<false>(values),
    }
}

struct Fused<'a>(&'a mut [Complex64]);

impl WithSimd for Fused<'_> {
    type Output = ();

    #[inline(always)]
    fn with_simd<S: Simd>(self, _: S) {
        evaluate::<true>(self.0);
    }
}

/// The places in a block of the points that take one method.
struct Places {
    places: [u8; BLOCK],
    len: usize,
}

impl Places {
    const EMPTY: Self = Self { places: [0; BLOCK], len: 0 };

    /// Always writes, since a branch on `wanted` would be mispredicted on scattered points.
    #[inline(always)]
    fn push_if(&mut self, wanted: bool, place: usize) {
        self.places[self.len % BLOCK] = place as u8;
        self.len += usize::from(wanted);
    }

    #[inline(always)]
    fn iter(&self) -> impl Iterator<Item = usize> {
        self.places[..self.len].iter().map(|&place| usize::from(place))
    }
}

#[inline(always)]
fn evaluate<const FUSED: bool>(values: &mut [Complex64]) {
    let (mut re, mut im) = ([0.0; BLOCK], [0.0; BLOCK]);
    for block in values.chunks_mut(BLOCK) {
        let [mut near, mut far, mut other] = [Places::EMPTY; 3];
        for (place, z) in block.iter().enumerate() {
            let folded = Complex64::new(z.re.abs(), z.im);
            let plain = (z.im >= 0.0) & !hugs_real_axis(folded) & (z.norm_sqr() < 1e290);
            near.push_if(plain & taylor::covers(folded), place);
            far.push_if(plain & !taylor::covers(folded), place);
            other.push_if(!plain, place);
        }

        for place in near.iter() {
            let z = block[place];
            let w = taylor::value::<FUSED>(Complex64::new(z.re.abs(), z.im));
            block[place] = conj_if_negative(w, z.re);
        }

        for (place, (re, im)) in far.iter().zip(re.iter_mut().zip(&mut im)) {
            (*re, *im) = (block[place].re, block[place].im);
        }
        for (re, im) in re[..far.len].iter_mut().zip(&mut im) {
            let w = asymptotic::value::<FUSED>(Complex64::new(re.abs(), *im).inv());
            Complex64 { re: *re, im: *im } = conj_if_negative(w, *re);
        }
        for (place, (&re, &im)) in far.iter().zip(re.iter().zip(&im)) {
            block[place] = Complex64::new(re, im);
        }

        for place in other.iter() {
            block[place] = faddeeva(block[place]);
        }
    }
}
