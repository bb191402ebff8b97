//! Every key of a config. The reader rejects any other, and the JSON Schema is made from these.

use bgk_closure::{BeyondCritical, Branch, ClosureKind, Start};
use bgk_hydro::output::Precision;
use bgk_hydro::{Axis, Field};

use super::initial::Kind;
use super::output::FieldGroup;
use super::sweep::Scale;
use super::{ModelName, Word};
use crate::real_gas::NobleGas;
use Shape::*;

#[derive(Clone, Copy)]
pub enum Shape {
    Number,
    Positive,
    Whole,
    Flag,
    Text,
    OneOf(fn() -> Vec<&'static str>),
    List(&'static Shape),
    Three(&'static Shape),
    Either(&'static Shape, &'static Shape),
    Table(&'static [Key]),
    /// A table whose keys depend on its `kind`.
    Term,
    Sweep,
}

#[derive(Clone, Copy)]
pub struct Key {
    pub name: &'static str,
    pub shape: Shape,
    pub about: &'static str,
}

const fn key(name: &'static str, shape: Shape, about: &'static str) -> Key {
    Key { name, shape, about }
}

pub const ROOT: &[Key] = &[
    key("gas", Table(GAS), "The gas: either tau, or a real gas in SI units."),
    key("closure", Table(CLOSURE), "The equations to solve."),
    key("domain", Table(DOMAIN), "The periodic box."),
    key("initial", List(&Term), "The terms of the start, which add up."),
    key("time", Table(TIME), "The times of the snapshots."),
    key("output", Table(OUTPUT), "What is stored, and where."),
    key("sweep", Sweep, "Lists or ranges of values by key. Every combination is one case."),
];

pub const GAS: &[Key] = &[
    key("tau", Positive, "The relaxation time, or mean free path in the box's unit of length."),
    key("model", OneOf(ModelName::names), "The collision model. Default: bgk."),
    key("prandtl", Positive, "The Prandtl number, from 0.5 to 1.5. Default: 2/3. Not for bgk."),
    key("name", OneOf(NobleGas::names), "A noble gas, which gives molar_mass and viscosity."),
    key("molar_mass", Positive, "In kg/mol."),
    key("temperature", Positive, "Of the gas at rest, in K."),
    key("pressure", Positive, "Of the gas at rest, in Pa."),
    key("viscosity", Positive, "The dynamic viscosity, in Pa s."),
];

pub const CLOSURE: &[Key] = &[
    key("kind", OneOf(ClosureKind::names), "Default: spectral."),
    key(
        "beyond_critical",
        OneOf(BeyondCritical::names),
        "The fate of modes past the critical wave number. Default: truncate.",
    ),
    key(
        "start",
        OneOf(Start::names),
        "What the initial fields mean. Default: manifold, but equilibrium for kinetic.",
    ),
];

pub const DOMAIN: &[Key] = &[
    key(
        "points",
        Either(&Whole, &Three(&Whole)),
        "Along x, y and z, or one number. 1 makes the run 2D or 1D.",
    ),
    key(
        "length",
        Either(&Positive, &Three(&Positive)),
        "Along x, y and z, or one number. Default: 2π, but none in SI units.",
    ),
];

pub const TIME: &[Key] = &[
    key("end", Number, "The time of the last snapshot."),
    key("snapshots", Whole, "How many, evenly spaced from 0 to end. Default: 11."),
    key("at", List(&Number), "The times, in rising order, in place of end and snapshots."),
];

pub const OUTPUT: &[Key] = &[
    key(
        "path",
        Text,
        "The result, or a campaign's folder, relative to the working directory. Default: in out/, named after the config.",
    ),
    key("fields", List(&OneOf(FieldGroup::names)), "Default: density, velocity and temperature."),
    key("full_fields", Flag, "Whether the fields are stored on the whole grid. Default: true."),
    key("probes", List(&Three(&Number)), "Points at which the fields are stored."),
    key("slices", List(&Table(SLICE)), "Planes on which the fields are stored."),
    key("precision", OneOf(Precision::names), "Of the stored fields. Default: f64."),
    key(
        "gzip",
        Either(&Flag, &Whole),
        "Compresses the finished file: true, or a level from 1 to 9. Default: false.",
    ),
];

pub const SLICE: &[Key] = &[
    key("axis", OneOf(Axis::names), "The axis that the plane cuts."),
    key("position", Number, "Where it cuts it."),
];

pub const RANGE: &[Key] = &[
    key("from", Number, "The first value."),
    key("to", Number, "The last value."),
    key("count", Whole, "How many values."),
    key("scale", OneOf(Scale::names), "How they are spaced. Default: linear."),
];

const KIND: Key = key("kind", OneOf(Kind::names), "The kind of term.");
const FIELD: Key = key(
    "field",
    OneOf(|| Field::STATE.map(Field::name).to_vec()),
    "The field that the term adds to.",
);
const AMPLITUDE: Key =
    key("amplitude", Number, "The peak value; for a random field, the root mean square.");
const MODE: Key = key("mode", Three(&Whole), "The number of periods along x, y and z.");
const PHASE: Key = key("phase", Number, "In radians. Default: 0.");

const GAUSSIAN: &[Key] = &[
    KIND,
    FIELD,
    AMPLITUDE,
    key("width", Positive, "The standard deviation."),
    key("center", Either(&Number, &Three(&Number)), "Default: the middle of the box."),
];
const FILE: &[Key] = &[
    KIND,
    key("path", Text, "An HDF5 file, relative to this config."),
    key(
        "axes",
        Text,
        "The order of its axes, slowest first, such as zyx. Needed unless the file names them.",
    ),
    key("snapshot", Whole, "The index along its time axis. Default: -1, the last."),
];
const FORMULA: &[Key] = &[KIND, FIELD, key("formula", Text, "In x, y, z, Lx, Ly, Lz and pi.")];
const EIGENMODE: &[Key] = &[
    KIND,
    key("branch", OneOf(Branch::names), "The branch of the exact closure."),
    AMPLITUDE,
    MODE,
    PHASE,
];
const TAYLOR_GREEN: &[Key] =
    &[KIND, AMPLITUDE, key("periods", Whole, "Along each axis. Default: 1.")];
const RANDOM: &[Key] = &[
    KIND,
    FIELD,
    AMPLITUDE,
    key("spectrum", Text, "The shape of the shell spectrum, as a formula in k."),
    key("seed", Whole, "Fixes the phases."),
];

pub fn of_term(kind: Kind) -> &'static [Key] {
    match kind {
        Kind::Gaussian => GAUSSIAN,
        Kind::Wave => &[KIND, FIELD, AMPLITUDE, MODE, PHASE],
        Kind::File => FILE,
        Kind::Formula => FORMULA,
        Kind::Eigenmode => EIGENMODE,
        Kind::TaylorGreen => TAYLOR_GREEN,
        Kind::Random => RANDOM,
    }
}
