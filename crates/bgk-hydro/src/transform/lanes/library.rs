//! The same four transforms by rustfft, as the control that the kernels of this module are held against.

use std::cell::RefCell;
use std::sync::Arc;

use bgk_special::vectorised;
use num_complex::Complex64;
use rustfft::{Fft, FftPlanner};

use super::machine::{Four, LANES};

pub(super) struct Library(Arc<dyn Fft<f64>>);

thread_local! {
    /// The four lines one after the other, and then the library's scratch.
    static BUFFER: RefCell<Vec<Complex64>> = const { RefCell::new(Vec::new()) };
}

impl Library {
    pub fn new(length: usize) -> Self {
        Self(FftPlanner::new().plan_fft_inverse(length))
    }

    /// Transforms the points of `line`, which are in order.
    pub fn run(&self, line: &mut [Four]) {
        let length = line.len();
        BUFFER.with_borrow_mut(|buffer| {
            let needed = LANES * length + self.0.get_inplace_scratch_len();
            buffer.resize(needed.max(buffer.len()), Complex64::ZERO);
            let (lines, scratch) = buffer.split_at_mut(LANES * length);
            vectorised!(for (lane, lines) in lines.chunks_exact_mut(length).enumerate() {
                for (z, four) in lines.iter_mut().zip(&*line) {
                    *z = four.lane(lane);
                }
            });
            self.0.process_with_scratch(lines, scratch);
            vectorised!(for (n, four) in line.iter_mut().enumerate() {
                *four = Four::from_lanes([
                    lines[n],
                    lines[length + n],
                    lines[2 * length + n],
                    lines[3 * length + n],
                ]);
            });
        });
    }
}
