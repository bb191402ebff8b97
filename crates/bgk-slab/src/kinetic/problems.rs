//! Each problem as a drive of the modes, and its answers as their moments.

use std::f64::consts::{SQRT_2, TAU};
use std::sync::OnceLock;

use bgk_spectrum::CollisionOperator;
use num_complex::Complex64;

use super::compression::{Compressed, Compression, Uniform};
use super::modes::Modes;
use super::ordinates::{Block, Resolution};
use super::walls::Walls;
use crate::numerics::scalar::{Scalar, add, dot, dots, real, scaled};
use crate::numerics::shapes::Parity;
use crate::problem::free_heat_flux;
use crate::solution::Solution;
use crate::{Problem, SlabError};

pub(crate) fn solver(
    operator: &CollisionOperator,
    problem: Problem,
    accommodation: f64,
    resolution: Resolution,
) -> Result<Box<dyn Solution>, SlabError> {
    Ok(match problem {
        Problem::Channel => {
            let flows = Channel::new(operator, accommodation, resolution)?;
            Box::new(Channels {
                flows,
                with_heat: OnceLock::new(),
                operator: operator.clone(),
                accommodation,
                resolution,
            })
        }
        Problem::Couette | Problem::Heat => {
            Box::new(Plates::<f64>::new(operator, problem, accommodation, resolution)?)
        }
        Problem::Sound { .. } => Box::new(Sound {
            usual: Plates::new(operator, problem, accommodation, resolution)?,
            for_thin_gaps: OnceLock::new(),
            operator: operator.clone(),
            problem,
            accommodation,
            resolution,
        }),
        _ => Box::new(Plates::<Complex64>::new(operator, problem, accommodation, resolution)?),
    })
}

/// A moment of f, by its value in each mode.
struct Gauge<T> {
    /// Whether it is even in v_x.
    parity: Parity,
    values: Vec<T>,
    /// Its value in a gas whose density alone is raised, by 1.
    of_density: f64,
}

impl<T> Gauge<T> {
    /// The same for a moment that follows the density, as the pressure does.
    fn following_density(self) -> Self {
        Self { of_density: 1.0, ..self }
    }
}

/// The gas between walls of one `parity`, by the amplitudes of its modes at the first wall.
struct Amplitudes<T> {
    parity: Parity,
    /// c, less any `uniform` part.
    even: Vec<T>,
    /// d.
    odd: Vec<T>,
    uniform: Option<Uniform<T>>,
}

impl<T: Scalar> Amplitudes<T> {
    /// Those that `gauge` sees.
    fn seen_by(&self, gauge: &Gauge<T>) -> &[T] {
        if gauge.parity == Parity::Even { &self.even } else { &self.odd }
    }

    /// What the uniform density adds to `gauge`.
    fn of_uniform(&self, gauge: &Gauge<T>) -> T {
        self.uniform.as_ref().map_or(real(0.0), |uniform| uniform.density * gauge.of_density)
    }
}

/// The first wall drives the gas. That is half of both acting alike, and half of them acting oppositely.
struct Plates<T> {
    walls: Walls<T>,
    drive: Vec<T>,
    /// In sound.
    compression: Option<Compression<T>>,
    /// In a steady gas, walls that act alike only carry all of it along.
    parities: &'static [Parity],
    on_wall: Gauge<T>,
    /// Each column of a profile, with what walls that act alike add to it in a steady gas.
    fields: Vec<(Gauge<T>, f64)>,
}

impl<T: Scalar> Plates<T> {
    fn new(
        operator: &CollisionOperator,
        problem: Problem,
        accommodation: f64,
        resolution: Resolution,
    ) -> Result<Self, SlabError> {
        let block = if matches!(problem, Problem::Heat | Problem::Sound { .. }) {
            Block::Longitudinal
        } else {
            Block::Transverse
        };
        let walls = Walls::new(
            Modes::<T>::new(operator, block, problem.omega().unwrap_or(0.0), resolution)?,
            accommodation,
        );
        let Modes { ordinates, even, odd, .. } = &walls.modes;
        let heat_capacity = operator.heat_capacity();
        let even = |function: Vec<T>, unit: f64| Gauge {
            parity: Parity::Even,
            values: scaled(real(1.0 / unit), &dots(even, &function)),
            of_density: 0.0,
        };
        let odd = |function: Vec<T>, unit: f64| Gauge {
            parity: Parity::Odd,
            values: scaled(real(1.0 / unit), &dots(odd, &function)),
            of_density: 0.0,
        };
        let one = || ordinates.power(0);
        let energy = || ordinates.energy(0, 0.0);
        let (drive, on_wall, fields) = match problem {
            Problem::Heat => (
                walls.of_even(&energy()),
                odd(ordinates.energy(1, 1.0), free_heat_flux(heat_capacity)),
                vec![(even(energy(), heat_capacity), 0.5), (even(one(), 1.0), 0.0)],
            ),
            Problem::Sound { .. } => (
                walls.of_odd(&ordinates.power(1)),
                even(ordinates.power(2), 1.0).following_density(),
                vec![
                    (odd(ordinates.power(1), 1.0), 0.0),
                    (even(energy(), heat_capacity), 0.0),
                    (even(one(), 1.0).following_density(), 0.0),
                ],
            ),
            _ => (
                walls.of_even(&one()),
                odd(ordinates.power(1), 1.0 / TAU.sqrt()),
                vec![(even(one(), 1.0), if problem == Problem::Couette { 0.5 } else { 0.0 })],
            ),
        };
        let parities: &[Parity] =
            if problem.omega().is_some() { &Parity::BOTH } else { &[Parity::Odd] };
        let compression = match problem {
            Problem::Sound { omega } => {
                Some(Compression::new(&walls, T::of(Complex64::new(0.0, omega))))
            }
            _ => None,
        };
        Ok(Self { drive: scaled(real(0.5), &drive), compression, walls, parities, on_wall, fields })
    }

    fn amplitudes(&self, parity: Parity, gap: f64) -> Amplitudes<T> {
        let slopes = self.walls.slopes(parity, 0.5 * gap);
        let times_slopes = |c: &[T]| Vec::from_iter(c.iter().zip(&slopes).map(|(c, t)| *c * *t));
        let Some(compression) = self.compression.as_ref().filter(|_| parity == Parity::Even) else {
            let even = self.walls.solve(&slopes, &self.drive);
            return Amplitudes { parity, odd: times_slopes(&even), even, uniform: None };
        };
        let Compressed { uniform, remainder } =
            compression.solve(&self.walls, &slopes, 0.5 * gap, &self.drive);
        let mut odd = times_slopes(&remainder);
        add(&mut odd, real(1.0), &times_slopes(&uniform.amplitudes));
        Amplitudes { parity, even: remainder, odd, uniform: Some(uniform) }
    }

    /// What `gauge` reads in `gas` at the distance `x` from the first wall.
    fn field(&self, gas: &Amplitudes<T>, gauge: &Gauge<T>, gap: f64, x: f64) -> T {
        // Where c is even across the gap, d is odd.
        let shape = if gauge.parity == Parity::Even { gas.parity } else { gas.parity.other() };
        let uniform = gas.uniform.as_ref().filter(|_| gauge.parity == Parity::Even);
        let mut sum = real::<T>(0.0);
        for (j, &rate) in self.walls.modes.rates.iter().enumerate() {
            let mut amplitude = gas.seen_by(gauge)[j] * shape.shape(rate, 0.5 * gap, x);
            if let Some(uniform) = uniform {
                amplitude +=
                    uniform.amplitudes[j] * Parity::even_shape_less_one(rate, 0.5 * gap, x);
            }
            sum += gauge.values[j] * amplitude;
        }
        sum + gas.of_uniform(gauge)
    }
}

impl<T: Scalar> Solution for Plates<T> {
    fn row(&self, gap: f64) -> Result<Vec<f64>, SlabError> {
        let gauge = &self.on_wall;
        let mut first = real::<T>(0.0);
        let mut second = real::<T>(0.0);
        for &parity in self.parities {
            let gas = self.amplitudes(parity, gap);
            let value = dot(&gauge.values, gas.seen_by(gauge)) + gas.of_uniform(gauge);
            first += value;
            second += if parity == gauge.parity { value } else { -value };
        }
        Ok([first, second].into_iter().take(self.parities.len()).flat_map(T::parts).collect())
    }

    fn profile(&self, gap: f64, positions: &[f64]) -> Result<Vec<Vec<f64>>, SlabError> {
        let parts =
            Vec::from_iter(self.parities.iter().map(|&parity| self.amplitudes(parity, gap)));
        let row = |position: &f64| {
            let field = |(gauge, carried): &(Gauge<T>, f64)| {
                let of_part = |gas| self.field(gas, gauge, gap, position * gap);
                parts.iter().map(of_part).sum::<T>() + real(*carried)
            };
            self.fields.iter().map(field).flat_map(T::parts).collect()
        };
        Ok(positions.iter().map(row).collect())
    }
}

/// The damping of sound in a thin gap grows like ln 1/δ, through molecules whose v_x is as small as δ. The
/// slower ordinates that this takes are set up only when such a gap is asked for.
struct Sound {
    usual: Plates<Complex64>,
    for_thin_gaps: OnceLock<Result<Plates<Complex64>, SlabError>>,
    operator: CollisionOperator,
    problem: Problem,
    accommodation: f64,
    resolution: Resolution,
}

impl Sound {
    /// The usual ordinates resolve the damping down to δ = 1e-4, which is a gap just above this.
    const THIN: f64 = 1.4e-4;

    fn plates(&self, gap: f64) -> Result<&Plates<Complex64>, SlabError> {
        if gap >= Self::THIN {
            return Ok(&self.usual);
        }
        let Resolution { slow, ends: [least, most], .. } = self.resolution;
        let slower =
            Resolution { slow: 1e-5 * slow, ends: [1e-6 * least, most], ..self.resolution };
        let plates = || Plates::new(&self.operator, self.problem, self.accommodation, slower);
        self.for_thin_gaps.get_or_init(plates).as_ref().map_err(|error| *error)
    }
}

impl Solution for Sound {
    fn row(&self, gap: f64) -> Result<Vec<f64>, SlabError> {
        self.plates(gap)?.row(gap)
    }

    fn profile(&self, gap: f64, positions: &[f64]) -> Result<Vec<Vec<f64>>, SlabError> {
        self.plates(gap)?.profile(gap, positions)
    }
}

/// The gradients along the channel are sources g of the modes: d′ = −σc + g.
struct Channel {
    walls: Walls<f64>,
    /// The velocity and the heat flux of each mode. They are also the g of X_P = −H and of X_T = −H.
    moments: [Vec<f64>; 2],
}

impl Channel {
    fn new(
        operator: &CollisionOperator,
        accommodation: f64,
        resolution: Resolution,
    ) -> Result<Self, SlabError> {
        let walls =
            Walls::new(Modes::new(operator, Block::Transverse, 0.0, resolution)?, accommodation);
        let Modes { ordinates, even, .. } = &walls.modes;
        let mut moments =
            [ordinates.power(0), ordinates.energy(0, 1.0)].map(|function| dots(even, &function));
        // A uniform flow carries no heat, and what the ordinates make of it would grow with the gap.
        moments[1][even.len() - 1] = 0.0;
        Ok(Self { walls, moments })
    }

    /// For each drive, and each mode, c at the wall and the source g.
    fn amplitudes(&self, half: f64) -> [Vec<[f64; 2]>; 2] {
        let slopes = self.walls.slopes(Parity::Even, half);
        let rates = &self.walls.modes.rates;
        let system = self.walls.system(&slopes);
        [(0, 1.0), (1, -1.0)].map(|(drive, sign)| {
            let sources = scaled(sign / (2.0 * half), &self.moments[drive]);
            let gathered = (0..rates.len())
                .map(|j| sources[j] * if rates[j] > 0.0 { slopes[j] / rates[j] } else { half });
            system.solve(gathered.collect()).into_iter().zip(sources).map(Into::into).collect()
        })
    }

    /// The `moment` of a drive's `amplitudes`, where each mode has a `shape`, and the fluid one a `parabola`.
    fn moment(
        &self,
        moment: usize,
        amplitudes: &[[f64; 2]],
        shape: impl Fn(f64) -> f64,
        parabola: f64,
    ) -> f64 {
        let value = |(&[wall, source], &rate): (&[f64; 2], &f64)| match rate > 0.0 {
            true => source / rate + (wall - source / rate) * shape(rate),
            false => wall + source * parabola,
        };
        dot(
            &self.moments[moment],
            &Vec::from_iter(amplitudes.iter().zip(&self.walls.modes.rates).map(value)),
        )
    }
}

/// The flow rates of some models need no ordinates that resolve the heat flux, which a profile does.
struct Channels {
    flows: Channel,
    with_heat: OnceLock<Result<Channel, SlabError>>,
    operator: CollisionOperator,
    accommodation: f64,
    resolution: Resolution,
}

impl Solution for Channels {
    fn row(&self, gap: f64) -> Result<Vec<f64>, SlabError> {
        let half = 0.5 * gap;
        let mean = |rate: f64| (0.5 * gap * rate).tanh() / (0.5 * gap * rate);
        Ok(self
            .flows
            .amplitudes(half)
            .iter()
            .map(|own| SQRT_2 * self.flows.moment(0, own, mean, half * half / 3.0))
            .collect())
    }

    fn profile(&self, gap: f64, positions: &[f64]) -> Result<Vec<Vec<f64>>, SlabError> {
        let finer = || {
            Channel::new(
                &self.operator,
                self.accommodation,
                Resolution { degree: 3, ..self.resolution },
            )
        };
        let channel = if self.resolution.degree >= 3 {
            &self.flows
        } else {
            self.with_heat.get_or_init(finer).as_ref().map_err(|error| *error)?
        };
        let amplitudes = channel.amplitudes(0.5 * gap);
        let row = |x: f64| {
            let shape = |rate| Parity::Even.shape(rate, 0.5 * gap, x);
            [(0, 0), (0, 1), (1, 0), (1, 1)].map(|(moment, drive)| {
                channel.moment(moment, &amplitudes[drive], shape, 0.5 * x * (gap - x)) / SQRT_2
            })
        };
        Ok(positions.iter().map(|x| row(x * gap).to_vec()).collect())
    }
}
