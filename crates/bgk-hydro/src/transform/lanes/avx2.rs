//! The vector operations of `Machine` for x86-64 processors with AVX2 and FMA.

use bytemuck::cast;

use super::machine::{LANES, Machine, Vector};

impl Machine for pulp::x86::V3 {
    #[inline(always)]
    fn plus(self, a: Vector, b: Vector) -> Vector {
        cast(self.avx._mm256_add_pd(cast(a), cast(b)))
    }

    #[inline(always)]
    fn minus(self, a: Vector, b: Vector) -> Vector {
        cast(self.avx._mm256_sub_pd(cast(a), cast(b)))
    }

    #[inline(always)]
    fn times(self, a: Vector, b: Vector) -> Vector {
        cast(self.avx._mm256_mul_pd(cast(a), cast(b)))
    }

    #[inline(always)]
    fn plus_product(self, c: Vector, a: Vector, b: Vector) -> Vector {
        cast(self.fma._mm256_fmadd_pd(cast(a), cast(b), cast(c)))
    }

    #[inline(always)]
    fn minus_product(self, c: Vector, a: Vector, b: Vector) -> Vector {
        cast(self.fma._mm256_fnmadd_pd(cast(a), cast(b), cast(c)))
    }

    #[inline(always)]
    fn transpose(self, [a, b, c, d]: [Vector; LANES]) -> [Vector; LANES] {
        let avx = self.avx;
        let a = cast(a);
        let b = cast(b);
        let c = cast(c);
        let d = cast(d);
        let even = [avx._mm256_unpacklo_pd(a, b), avx._mm256_unpacklo_pd(c, d)];
        let odd = [avx._mm256_unpackhi_pd(a, b), avx._mm256_unpackhi_pd(c, d)];
        cast([
            avx._mm256_permute2f128_pd::<0x20>(even[0], even[1]),
            avx._mm256_permute2f128_pd::<0x20>(odd[0], odd[1]),
            avx._mm256_permute2f128_pd::<0x31>(even[0], even[1]),
            avx._mm256_permute2f128_pd::<0x31>(odd[0], odd[1]),
        ])
    }
}
