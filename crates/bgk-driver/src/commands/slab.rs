//! `bgk slab`.

use bgk_config::{ModelName, Number, Word, short};
use bgk_gas::{Kind, RealGas};
use bgk_slab::{Problem, Slab, SlabError, Slip, Theory};

use super::destination::Destination;
use super::slab_figure::{figure, title};
use crate::cli::{Question, SlabArgs, si};
use crate::console;
use bgk_jobs::charts::MAX_CURVES;
use bgk_jobs::{Cell, Rows as Table};
use bgk_jobs::{Failure, Outcome};

/// The most rows of profiles.
const MOST_ROWS: usize = 1_000_000;

pub fn slab(args: &SlabArgs) -> Outcome {
    let (model, real) = args.gas.resolve()?;
    let accommodation = si("accommodation", &args.accommodation, Kind::Number, false)?;
    let mut table = Table::new(["model", "prandtl", "accommodation"]);
    let mut first = vec![
        Cell::text(ModelName::from(model).word()),
        model.prandtl().into(),
        accommodation.into(),
    ];
    let Some(problem) = problem(args, real.as_ref())? else {
        table.header.extend(Slip::COLUMNS.map(str::to_owned));
        first.extend(Slip::new(model, accommodation).map_err(refusal)?.row().map(Cell::from));
        table.rows.push(first);
        return console::print(table.csv());
    };
    let picture = Destination::optional(&args.picture, "slab.png")?;
    let gaps = gaps(args, real.as_ref())?;
    let positions =
        Some(if args.position.is_empty() { Slab::positions() } else { args.position.clone() })
            .filter(|_| args.profile);
    if positions.as_ref().is_some_and(|own| own.len() * gaps.len() > MOST_ROWS) {
        return Err(Failure::flag(
            "profile",
            "it would have over a million rows; ask for fewer gaps or positions",
        ));
    } else if args.profile && picture.is_some() && gaps.len() > MAX_CURVES {
        return Err(Failure::flag(
            "plot",
            format!(
                "it draws the profiles of up to {MAX_CURVES} gaps; choose them with --delta or --gap"
            ),
        ));
    }

    let columns = if args.profile { problem.profile_columns() } else { problem.columns() };
    let in_si = problem.si_columns().iter().map(|(name, _)| *name).filter(|_| !args.profile);
    let names = [("delta", true), ("omega", problem.omega().is_some()), ("position", args.profile)];
    let names = names
        .into_iter()
        .filter(|(_, present)| *present)
        .map(|(name, _)| name)
        .chain(columns.iter().copied());
    table.header.extend(
        names
            .chain(["closure"])
            .chain(["gap"].into_iter().chain(in_si).filter(|_| real.is_some()))
            .map(str::to_owned),
    );
    let theories = if args.closure.is_empty() { &[Theory::Kinetic] } else { &args.closure[..] };
    for &theory in theories {
        let slab = Slab::new(model, problem, accommodation, theory).map_err(refusal)?;
        for &(delta, gap) in &gaps {
            let rows = match &positions {
                Some(positions) => slab.profile(delta, positions),
                None => slab.row(delta).map(|row| vec![row]),
            };
            let with_gap = |error| match (error, gap.filter(|_| !args.gap.is_empty())) {
                (SlabError::Delta(_), Some(gap)) => Failure::flag(
                    "gap",
                    format!("{} m is out of range at this pressure: {error}", short(gap)),
                ),
                _ => refusal(error),
            };
            for (n, values) in rows.map_err(with_gap)?.into_iter().enumerate() {
                let scaled =
                    real.filter(|_| !args.profile).map(|real| slab.in_si(&values, delta, &real));
                let place = [Some(delta), problem.omega(), positions.as_ref().map(|own| own[n])];
                let before = place.into_iter().flatten().chain(values).map(Cell::from);
                let after = gap.into_iter().chain(scaled.into_iter().flatten()).map(Cell::from);
                table.rows.push(
                    first
                        .iter()
                        .cloned()
                        .chain(before)
                        .chain([Cell::text(theory.word())])
                        .chain(after)
                        .collect(),
                );
            }
        }
    }
    console::print(table.csv())?;
    let draw = |picture: Destination| {
        picture.draw(
            &figure(&table, columns, theories, positions.map(|own| own.len())).title(title(
                model,
                problem,
                accommodation,
            )),
        )
    };
    picture.map_or(Ok(()), draw)
}

fn refusal(error: SlabError) -> Failure {
    if matches!(error, SlabError::Degenerate | SlabError::Gas(_)) {
        Failure::failed(error)
    } else {
        Failure::bad(format!("--{error}"))
    }
}

/// The value of `--flag`, which needs a real gas, and that gas.
fn in_si<'a>(
    flag: &str,
    value: &Number,
    kind: Kind,
    real: Option<&'a RealGas>,
) -> Outcome<(f64, &'a RealGas)> {
    let real = real.ok_or_else(|| Failure::flag(flag, "this needs a real gas; give --gas, --temperature and --pressure, or use --delta and --omega"))?;
    Ok((si(flag, value, kind, true)?, real))
}

/// The problem, unless the question is about one wall.
fn problem(args: &SlabArgs, real: Option<&RealGas>) -> Outcome<Option<Problem>> {
    let omega = match (&args.omega, &args.frequency) {
        (_, Some(frequency)) => Some(
            in_si("frequency", frequency, Kind::Frequency, real)
                .map(|(hertz, gas)| Slab::omega(gas, hertz))?,
        ),
        (omega, _) => {
            omega.as_ref().map(|omega| si("omega", omega, Kind::Number, false)).transpose()?
        }
    };
    let about_a_gap = args.delta.len() + args.gap.len() + args.closure.len() > 0
        || args.profile
        || args.picture.plot.is_some();
    match (args.problem, omega) {
        (Question::Couette, None | Some(0.0)) => Ok(Some(Problem::Couette)),
        (Question::Couette, Some(omega)) => Ok(Some(Problem::Shear { omega })),
        (Question::Sound, Some(omega)) => Ok(Some(Problem::Sound { omega })),
        (Question::Sound, None) => {
            Err(Failure::bad("sound needs --omega, or with a real gas --frequency"))
        }
        (_, Some(_)) => {
            Err(Failure::bad("only couette and sound oscillate; leave out --omega and --frequency"))
        }
        (Question::Heat, _) => Ok(Some(Problem::Heat)),
        (Question::Channel, _) => Ok(Some(Problem::Channel)),
        (Question::Slip, _) if about_a_gap => {
            Err(Failure::bad("slip is about one wall; give it only the gas and --accommodation"))
        }
        (Question::Slip, _) => Ok(None),
    }
}

/// Each δ, with its gap in metres if the gas is real.
fn gaps(args: &SlabArgs, real: Option<&RealGas>) -> Outcome<Vec<(f64, Option<f64>)>> {
    let of_gap = |gap| {
        in_si("gap", gap, Kind::Length, real)
            .map(|(gap, gas)| (gap / Slab::unit_gap(gas), Some(gap)))
    };
    let of_delta = |delta: f64| (delta, real.map(|gas| delta * Slab::unit_gap(gas)));
    match (&args.delta[..], &args.gap[..]) {
        ([], []) if args.profile => {
            Err(Failure::flag("profile", "give the gaps too, with --delta or --gap"))
        }
        ([], []) => Ok(Slab::deltas().into_iter().map(of_delta).collect()),
        ([], gaps) => gaps.iter().map(of_gap).collect(),
        (deltas, _) => deltas
            .iter()
            .map(|delta| si("delta", delta, Kind::Number, false).map(of_delta))
            .collect(),
    }
}
