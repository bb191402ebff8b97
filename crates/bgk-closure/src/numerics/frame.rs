//! Conversions from the frame in which k lies along x to a wave vector in any direction, and from the real form
//! (ρ, i u∥, T) to the fields (ρ, u∥, e).

use std::array::from_fn;

use num_complex::Complex64;

/// A matrix on h = (ρ, u_x, u_y, u_z, e), by rows.
pub type Matrix5 = [[Complex64; 5]; 5];

/// (ρ, u∥, e) per unit of the real form (ρ, i u∥, T), where e = √c_v T.
pub(crate) fn real_form(heat_capacity: f64) -> [Complex64; 3] {
    [Complex64::ONE, Complex64::new(0.0, -1.0), heat_capacity.sqrt().into()]
}

pub(crate) fn length([x, y, z]: [f64; 3]) -> f64 {
    x.hypot(y).hypot(z)
}

/// The unit vector along `vector`, or along x if the length of `vector` is zero or not finite.
pub(crate) fn unit(vector: [f64; 3]) -> [f64; 3] {
    let length = length(vector);
    if length > 0.0 && length.is_finite() { vector.map(|c| c / length) } else { [1.0, 0.0, 0.0] }
}

/// The rotation Q_k that takes the x axis to `wave_vector`, by rows. It is the identity for k = 0.
///
/// This is Rodrigues' formula, written so that it also holds at and near −x, where it turns about z.
pub fn rotation(wave_vector: [f64; 3]) -> [[f64; 3]; 3] {
    let [x, y, z] = unit(wave_vector);
    let [c, s, _] = unit([y, z, 0.0]);
    let fold = 1.0 - x;
    [[x, -y, -z], [y, 1.0 - fold * c * c, -fold * c * s], [z, -fold * c * s, 1.0 - fold * s * s]]
}

/// The matrix on (ρ, u∥, e) whose real form has the given entries.
pub(crate) fn from_real_form(
    heat_capacity: f64,
    entry: impl Fn(usize, usize) -> Complex64,
) -> [[Complex64; 3]; 3] {
    let units = real_form(heat_capacity);
    from_fn(|i| from_fn(|j| entry(i, j) * (units[i] / units[j])))
}

/// The isotropic 5×5 matrix with this longitudinal block and this factor on u⊥. With n the unit vector along
/// `direction`, the block acts on u∥ = n·u, and `shear` multiplies the projector 1 − nnᵀ.
pub(crate) fn embed(block: [[Complex64; 3]; 3], shear: Complex64, direction: [f64; 3]) -> Matrix5 {
    let [x, y, z] = unit(direction);
    let parts = [(0, 1.0), (1, x), (1, y), (1, z), (2, 1.0)];
    from_fn(|i| {
        from_fn(|j| {
            let (a, left) = parts[i];
            let (b, right) = parts[j];
            let across = if a == 1 && b == 1 { f64::from(i == j) - left * right } else { 0.0 };
            block[a][b] * (left * right) + shear * across
        })
    })
}
