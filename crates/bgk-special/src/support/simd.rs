//! The one way in which the workspace chooses its vector instructions at run time.

/// Evaluates an expression that is compiled for the widest vectors of this processor.
///
/// Only inlined code gets those instructions, so every function on the hot path needs `#[inline(always)]`.
/// In the form `vectorised!(instructions => …)`, the name is bound to a token that implements [`Instructions`].
#[doc(hidden)]
#[macro_export]
macro_rules! vectorised {
    ($instructions:ident => $body:expr) => {
        'chosen: {
            #[cfg(target_arch = "x86_64")]
            if let Some($instructions) = $crate::support::pulp::x86::V3::try_new() {
                break 'chosen $crate::support::with_avx2(
                    $instructions,
                    #[inline(always)]
                    || $body,
                );
            }
            // Other processors have one set of vector instructions, which the compiler uses anyway.
            let $instructions = $crate::support::pulp::Scalar;
            $body
        }
    };
    ($body:expr) => {
        $crate::support::vectorised!(_instructions => $body)
    };
}

pub use vectorised;

/// Runs `work` with AVX2 and fused multiply-add.
///
/// The bound `FnOnce` matters. A closure that is passed straight to pulp is inferred to be `Fn` or `FnMut`, and is
/// then called through an adapter that is not inlined. Its body gets no vectors, and runs up to 15 times slower.
#[cfg(target_arch = "x86_64")]
#[inline(always)]
pub fn with_avx2<R>(instructions: pulp::x86::V3, work: impl FnOnce() -> R) -> R {
    instructions.vectorize(work)
}

/// The processor's capabilities, as reported by the token that [`vectorised!`](crate::vectorised) binds.
pub trait Instructions: Copy {
    /// Whether `mul_add` is one instruction, and not a slow call.
    fn has_fused_multiply_add(self) -> bool;
}

#[cfg(target_arch = "x86_64")]
impl Instructions for pulp::x86::V3 {
    #[inline(always)]
    fn has_fused_multiply_add(self) -> bool {
        true
    }
}

impl Instructions for pulp::Scalar {
    #[inline(always)]
    fn has_fused_multiply_add(self) -> bool {
        cfg!(target_arch = "aarch64")
    }
}
