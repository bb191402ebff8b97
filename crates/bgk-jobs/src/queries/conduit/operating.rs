//! Operating points: from two of the pressures and the flow to the third, and to the gas along the conduit.

use std::ops::Range;

use bgk_conduit::{Conditions, Conduit, FlowError, OperatingPoint, Station};
use bgk_gas::MOLES_PER_SCCM;
use bgk_table::{Array, Axis, ResultTable, Role};

use super::conduits::Conduits;
use super::doubts::Doubts;
use super::sections::Sections;
use super::{ConduitQuery, Flow};
use crate::queries::gases::Gases;
use crate::queries::parallel::Tasks;
use crate::queries::remarks::{OK, Remarks};
use crate::queries::space::{Columns, Space};
use crate::{Failure, Monitor, Outcome};

/// A result, and how it follows from a `T`.
type Column<T> = (&'static str, fn(&T) -> f64);

const OF_POINT: [Column<OperatingPoint>; 11] = [
    ("inlet_pressure", |point| point.inlet_pressure),
    ("outlet_pressure", |point| point.outlet_pressure),
    ("mass_flow", |point| point.mass_flow),
    ("throughput", |point| point.throughput),
    ("conductance", |point| point.conductance),
    ("reynolds", |point| point.reynolds),
    ("end_correction", |point| point.end_correction),
    ("flow_sccm", |point| point.molar_flow / MOLES_PER_SCCM),
    ("throughput_mbar_l_s", |point| 10.0 * point.throughput),
    ("conductance_l_s", |point| 1e3 * point.conductance),
    ("inertia", |point| point.inertia),
];
const OF_STATION: [Column<Station>; 4] = [
    ("pressure", |station| station.pressure),
    ("wall_temperature", |station| station.temperature),
    ("delta", |station| station.delta),
    ("mean_speed", |station| station.mean_speed),
];
/// A profile has this many steps.
const STEPS: usize = 100;

/// A point with its profile, which is empty unless it is wanted. Or the reason why there is no answer.
type Attempt = Result<(OperatingPoint, Vec<Station>), FlowError>;

pub(super) fn points(
    gases: &Gases,
    sections: &Sections,
    length: &Array<f64>,
    query: &ConduitQuery,
    monitor: &dyn Monitor,
) -> Outcome<ResultTable> {
    let positions = Array::list("position", (0..=STEPS).map(|n| n as f64 / STEPS as f64));
    let stations = if query.profile { STEPS + 1 } else { 0 };
    let numbers_per_point = 40 + stations * (OF_STATION.len() + 1);
    let axes = [
        axes_of(&query.pumping_speed),
        axes_of(&query.flow),
        axes_of(&query.inlet),
        axes_of(&query.outlet),
    ];
    let conduits =
        Conduits::new(gases, sections, length, query, &axes, numbers_per_point, monitor)?;
    let space = &conduits.space;
    let along = Space::of(&[&space.axes, if query.profile { positions.axes() } else { &[] }], 0)?;
    let given = Given::new(query, space);

    let mut of_points = Columns::new(OF_POINT.len(), space);
    let mut of_stations = Columns::new(if query.profile { OF_STATION.len() } else { 0 }, &along);
    let mut failed = Remarks::default();
    let mut doubts = Doubts::default();
    let mut number = 0;
    let solve = |points: Range<usize>| -> Outcome<Vec<Attempt>> {
        points.map(|point| given.solve(&conduits, point, query.profile, monitor)).collect()
    };
    let tasks = Tasks {
        count: space.count,
        per_task: if query.profile { 32 } else { 512 },
        unit: "points",
    };
    tasks.run(monitor, solve, |attempts| {
        for attempt in attempts {
            match attempt {
                Ok((point, profile)) => {
                    of_points.push(OF_POINT.map(|(_, value)| value(&point)));
                    for station in &profile {
                        of_stations.push(OF_STATION.map(|(_, value)| value(station)));
                    }
                    doubts.hear(&point, &profile);
                }
                Err(error) => {
                    of_points.push(OF_POINT.map(|(name, _)| given.pressure(name, number)));
                    for _ in 0..stations {
                        of_stations.push([f64::NAN; OF_STATION.len()]);
                    }
                    failed.push(number, error);
                }
            }
            number += 1;
        }
    })?;
    match failed.first() {
        Some(reason) if failed.count() == space.count => {
            // A leak rate whose unit was forgotten becomes a mass flow that is far too large.
            let flows = query.flow.as_ref().map_or(&[][..], Array::values);
            return Err(Failure::bad(match flows.first() {
                Some(Flow::Mass(flow)) if *flow != 0.0 => format!(
                    "{reason}. The flow was read as {flow:?} kg/s; for a throughput, add a unit such as mbar L/s"
                ),
                _ => reason.to_string(),
            }));
        }
        Some(reason) => monitor.warn(&format!(
            "{} of {} points have no answer, and `status` says why; at the first, {reason}",
            failed.count(),
            space.count
        )),
        None => {}
    }
    doubts.tell(gases, query, space.count, monitor);

    let mut table = conduits.labels(length);
    if let Some(speeds) = &query.pumping_speed {
        table.add(Role::Label, "pumping_speed", speeds.clone());
    }
    for ((name, _), values) in OF_POINT.into_iter().zip(of_points.into_arrays(space)?) {
        table.add(Role::Result, name, values);
    }
    if query.profile {
        table.add(Role::Label, "position", positions).long_name = "z/L".to_owned();
    }
    for ((name, _), values) in OF_STATION.into_iter().zip(of_stations.into_arrays(&along)?) {
        table.add(Role::Result, name, values);
    }
    table.add(Role::Result, "status", failed.column(&space.axes, OK)?);
    Ok(table)
}

fn axes_of<T: Copy>(array: &Option<Array<T>>) -> &[Axis] {
    array.as_ref().map_or(&[], Array::axes)
}

/// The conditions at each point. Two of them are there.
struct Given {
    inlet: Option<Vec<f64>>,
    outlet: Option<Vec<f64>>,
    flow: Option<Vec<Flow>>,
    pumping_speed: Option<Vec<f64>>,
}

impl Given {
    fn new(query: &ConduitQuery, space: &Space) -> Self {
        let spread = |array: &Option<Array<f64>>| array.as_ref().map(|array| space.spread(array));
        Self {
            inlet: spread(&query.inlet),
            outlet: spread(&query.outlet),
            flow: query.flow.as_ref().map(|flow| space.spread(flow)),
            pumping_speed: spread(&query.pumping_speed),
        }
    }

    /// What a point without an answer has in this `column`: a pressure that was given, or else NaN.
    fn pressure(&self, column: &str, point: usize) -> f64 {
        let given = match column {
            "inlet_pressure" => &self.inlet,
            "outlet_pressure" => &self.outlet,
            _ => &None,
        };
        given.as_ref().map_or(f64::NAN, |pressures| pressures[point])
    }

    /// An argument that is out of range fails the whole call.
    fn solve(
        &self,
        conduits: &Conduits,
        point: usize,
        with_profile: bool,
        monitor: &dyn Monitor,
    ) -> Outcome<Attempt> {
        let rates = conduits.tables.at(point);
        let conduit = conduits.at(point, &rates)?;
        match conduit.solve(self.conditions(conduits, &conduit, point, monitor)?) {
            Ok(found) => Ok(Ok((
                found,
                if with_profile { conduit.profile(&found, STEPS) } else { Vec::new() },
            ))),
            Err(error @ FlowError::Range { .. }) => {
                Err(Failure::bad(monitor.spelling().sentence(error)))
            }
            Err(error) => Ok(Err(error)),
        }
    }

    fn conditions(
        &self,
        conduits: &Conduits,
        conduit: &Conduit,
        point: usize,
        monitor: &dyn Monitor,
    ) -> Outcome<Conditions> {
        let at = |values: &Option<Vec<f64>>| values.as_ref().map(|values| values[point]);
        let mass_flow = match &self.flow {
            Some(flows) => Some(
                flows[point]
                    .mass(&conduits.gas(point)?.description.resolve().map_err(Failure::bad)?),
            ),
            None => None,
        };
        Ok(match (at(&self.inlet), at(&self.outlet), mass_flow, at(&self.pumping_speed)) {
            (.., Some(speed)) if speed <= 0.0 => {
                return Err(
                    monitor.refuse("pumping_speed", format!("it must be positive, not {speed:?}"))
                );
            }
            (Some(inlet), Some(outlet), ..) => Conditions::Pressures { inlet, outlet },
            (Some(inlet), _, Some(mass_flow), _) => Conditions::InletAndFlow { inlet, mass_flow },
            (_, Some(outlet), Some(mass_flow), _) => {
                Conditions::OutletAndFlow { outlet, mass_flow }
            }
            (Some(inlet), .., Some(pumping_speed)) => {
                Conditions::InletAndPump { inlet, pumping_speed }
            }
            (_, Some(outlet), _, Some(speed)) => Conditions::OutletAndFlow {
                outlet,
                mass_flow: speed * conduit.outlet_density(outlet),
            },
            (.., Some(mass_flow), Some(speed)) if mass_flow >= 0.0 => Conditions::OutletAndFlow {
                outlet: mass_flow / (speed * conduit.outlet_density(1.0)),
                mass_flow,
            },
            _ => {
                return Err(
                    monitor.refuse("flow", "it cannot be negative with a pump at the outlet")
                );
            }
        })
    }
}
