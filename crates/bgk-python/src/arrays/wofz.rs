//! The Faddeeva function as a NumPy ufunc. Only a true one has all of `out=`, `where=`, casting and
//! dispatch to xarray and Dask, and NumPy's C interface is the only way to make it.

use std::cell::Cell;
use std::ffi::{CString, c_char, c_int, c_void};

use bgk_special::{Complex64, faddeeva_in_place};
use numpy::Complex32;
use numpy::npyffi::{NPY_TYPES, PY_UFUNC_API, PyUFuncGenericFunction, npy_intp};
use pyo3::prelude::*;

/// The points of a block stay in the first-level cache.
const BLOCK: usize = 512;
/// Signals are looked at after this many points, which is at most a fifth of a second.
const PATIENCE: usize = 1 << 21;

#[allow(unsafe_code)]
// SAFETY: this is the signature in C's <fenv.h>. It ignores bits that are no flags.
unsafe extern "C" {
    safe fn feclearexcept(flags: c_int) -> c_int;
}

trait Element: Copy {
    fn widen(self) -> Complex64;
    fn narrow(w: Complex64) -> Self;
}

impl Element for Complex64 {
    fn widen(self) -> Complex64 {
        self
    }

    fn narrow(w: Complex64) -> Self {
        w
    }
}

impl Element for Complex32 {
    fn widen(self) -> Complex64 {
        Complex64::new(self.re.into(), self.im.into())
    }

    fn narrow(w: Complex64) -> Self {
        Self::new(w.re as f32, w.im as f32)
    }
}

/// Whether Python has an exception for the caller, now that `points` more are due. NumPy goes on calling
/// a loop that has set one, and raises it at the end.
fn is_interrupted(points: usize) -> bool {
    thread_local!(static SINCE: Cell<usize> = const { Cell::new(0) });
    SINCE.set(SINCE.get().saturating_add(points));
    let raised = |py: Python| {
        PyErr::occurred(py) || py.check_signals().map_err(|error| error.restore(py)).is_err()
    };
    if SINCE.get() >= PATIENCE && Python::try_attach(raised) != Some(true) {
        SINCE.set(0);
    }
    SINCE.get() >= PATIENCE
}

/// NumPy's inner loop.
///
/// # Safety
///
/// `arrays` and `strides` have an entry for the input and one for the output, and each array has `*count`
/// elements of `T` at its stride.
#[allow(unsafe_code)]
unsafe extern "C" fn each<T: Element>(
    arrays: *mut *mut c_char,
    count: *mut npy_intp,
    strides: *mut npy_intp,
    _: *mut c_void,
) {
    // SAFETY: see above.
    let (arrays, count, strides) =
        unsafe { ([*arrays, *arrays.add(1)], *count as usize, [*strides, *strides.add(1)]) };
    let at = |array: usize, n: usize| {
        arrays[array].wrapping_offset(n as isize * strides[array]).cast::<T>()
    };
    let mut block = [Complex64::ZERO; BLOCK];
    for first in (0..count).step_by(BLOCK) {
        let block = &mut block[..BLOCK.min(count - first)];
        if is_interrupted(block.len()) {
            break;
        }
        for (n, z) in (first..).zip(&mut *block) {
            // SAFETY: `n` is below `count`.
            *z = unsafe { at(0, n).read_unaligned() }.widen();
        }
        faddeeva_in_place(block);
        for (n, w) in (first..).zip(block) {
            // SciPy keeps w real on the imaginary axis even at NaN.
            // SAFETY: `n` is below `count`.
            if w.im.is_nan() && unsafe { at(0, n).read_unaligned() }.widen().re == 0.0 {
                w.im = 0.0;
            }
            // SAFETY: `n` is below `count`. NumPy copies an input that an earlier output would overwrite.
            unsafe { at(1, n).write_unaligned(T::narrow(*w)) };
        }
    }
    // NumPy would warn of the flags that unused lanes have raised.
    feclearexcept(!0);
}

/// Makes the ufunc, with `doc` as its docstring. Its tables are never freed.
#[pyfunction]
#[allow(unsafe_code)]
pub fn make_wofz<'py>(py: Python<'py>, doc: CString) -> PyResult<Bound<'py, PyAny>> {
    use NPY_TYPES::{NPY_CDOUBLE, NPY_CFLOAT};
    // As in SciPy, only complex64 gives complex64.
    let loops: [PyUFuncGenericFunction; 2] = [Some(each::<Complex64>), Some(each::<Complex32>)];
    let types = [NPY_CDOUBLE, NPY_CDOUBLE, NPY_CFLOAT, NPY_CFLOAT].map(|kind| kind as c_char);
    let loops = Box::leak(Box::new(loops)).as_mut_ptr();
    let types = Box::leak(Box::new(types)).as_mut_ptr();
    let data = Box::leak(Box::new([std::ptr::null_mut(); 2])).as_mut_ptr();
    let no_identity = -1;
    // SAFETY: the tables describe two loops with one input and one output, and they and the texts live
    // forever. The call gives a new reference, or null with an exception set.
    unsafe {
        let ufunc = PY_UFUNC_API.PyUFunc_FromFuncAndData(
            py,
            loops,
            data,
            types,
            2,
            1,
            1,
            no_identity,
            c"wofz".as_ptr(),
            doc.into_raw(),
            0,
        );
        Bound::from_owned_ptr_or_err(py, ufunc)
    }
}
