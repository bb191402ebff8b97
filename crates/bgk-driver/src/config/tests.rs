use bgk_reference::seeded;
use proptest::prelude::*;

use super::formula::Formula;
use super::*;

const TEMPLATE: &str = include_str!("../commands/template.toml");

/// Reads a config to the end, as `bgk check` would.
fn read(bytes: &[u8], overrides: &[String]) -> Outcome<Case> {
    let source = Source::decode(Path::new("case.toml"), bytes).map_err(Failure::bad)?;
    let config = Config::new(source, overrides, None)?;
    config.case(config.case_count() - 1)
}

fn refuses_or_accepts(result: Outcome<Case>) -> bool {
    match result {
        Ok(case) => case.layout.times.iter().all(|t| t.is_finite()) && case.layout.file_bytes() > 0,
        Err(failure) => matches!(failure, Failure::BadInput(message) if !message.is_empty()),
    }
}

fn any_key() -> impl Strategy<Value = String> {
    let tables = [
        ("gas", keys::GAS),
        ("closure", keys::CLOSURE),
        ("domain", keys::DOMAIN),
        ("time", keys::TIME),
    ];
    let terms =
        initial::Kind::words().into_iter().map(|(_, kind)| ("initial.0", keys::of_term(kind)));
    let tables = tables.into_iter().chain([("output", keys::OUTPUT)]).chain(terms);
    let known: Vec<_> = tables
        .flat_map(|(table, keys)| keys.iter().map(move |key| format!("{table}.{}", key.name)))
        .collect();
    prop_oneof![5 => prop::sample::select(known), 1 => "(gas|initial|sweep|domain|[a-z0-9é]{0,3})(\\.[a-z0-9]{0,6}){0,3}"]
}

fn any_value() -> impl Strategy<Value = String> {
    let special = "0 1 -1 3 0.5 nan inf -inf 1e308 5e-324 9223372036854775807 -9223372036854775808 true \
                   \"\" \"wave\" \"file\" \"random\" \"argon\" \"x^\" \"\\u0000\" 1979-05-27 [] {} {from=1,to=1e308,count=3}";
    let leaf = prop::sample::select(special.split(' ').map(str::to_owned).collect::<Vec<_>>());
    leaf.prop_recursive(2, 9, 3, |inner| {
        prop::collection::vec(inner, 0..4).prop_map(|items| format!("[{}]", items.join(",")))
    })
}

proptest! {
    #![proptest_config(seeded(1500))]

    #[test]
    fn no_bytes_panic(edits in prop::collection::vec((0..TEMPLATE.len(), any::<u8>()), 1..6), keep in 0..2 * TEMPLATE.len()) {
        let mut bytes = TEMPLATE.as_bytes().to_vec();
        edits.into_iter().for_each(|(at, byte)| bytes[at] = byte);
        bytes.truncate(keep);
        prop_assert!(refuses_or_accepts(read(&bytes, &[])));
    }

    #[test]
    fn no_text_panics(text in "[\\[\\]=\"'#.,{}\n\t a-c0-1é字😀\u{feff}\u{0}\\\\-]{0,200}") {
        prop_assert!(read(text.as_bytes(), &[]).is_err());
    }

    #[test]
    fn no_values_panic(settings in prop::collection::vec((any_key(), any_value()), 1..3)) {
        let overrides: Vec<_> = settings.iter().map(|(key, value)| format!("{key}={value}")).collect();
        prop_assert!(refuses_or_accepts(read(TEMPLATE.as_bytes(), &overrides)));
        let sweep: String = settings.iter().map(|(key, value)| format!("\"{key}\" = {value}\n")).collect();
        let text = format!("{TEMPLATE}\n[sweep]\n{sweep}");
        prop_assert!(refuses_or_accepts(read(text.as_bytes(), &[])));
    }

    #[test]
    fn no_formula_panics(text in "([x_e0-9 ()^*/+.,é-]|sin|max|pi){0,24}") {
        match Formula::parse(&text, &["x"]) {
            Ok(formula) => prop_assert_eq!(formula.at(&[0.5]).to_bits(), formula.at(&[0.5]).to_bits()),
            Err(problem) => prop_assert!(!problem.message.contains("brackets_")),
        }
    }
}

#[test]
fn formulas_mean_what_they_mean_on_paper() {
    let cases = [
        ("-x^2", -9.0),
        ("(-x)^2", 9.0),
        ("-(x - 1)^2", -4.0),
        ("-2^2", -4.0),
        ("2^-x", 0.125),
        ("2^-1^2", 0.5),
        ("2^x^2", 512.0),
        ("2 * -x**2", -18.0),
        ("1/2*x", 1.5),
        ("1e-3 * 1E3 - x - 1", -3.0),
        ("max (x, (4))\n + cos(π)", 3.0),
    ];
    for (text, value) in cases {
        assert_eq!(Formula::parse(text, &["x"]).map(|f| f.at(&[3.0])).ok(), Some(value), "{text}");
    }
}

#[test]
fn formulas_at_the_limits_work_and_those_past_them_are_refused() {
    let nested = |depth: usize| format!("{}x{}", "(".repeat(depth), ")".repeat(depth));
    for (text, value) in [(nested(64), 1.0), (format!("x{}", "+x".repeat(1999)), 2000.0)] {
        assert_eq!(Formula::parse(&text, &["x"]).map(|f| f.at(&[1.0])).ok(), Some(value));
    }
    for text in [nested(65), "x^".repeat(70) + "x", "x+".repeat(2000) + "x"] {
        assert!(
            Formula::parse(&text, &["x"]).is_err_and(|problem| problem.message.contains("limit"))
        );
    }
}

#[test]
fn a_resolved_config_resolves_to_itself() {
    let first = read(TEMPLATE.as_bytes(), &["output.gzip=true".into(), "gas.model=Shakhov".into()])
        .unwrap();
    assert!(first.layout.config.contains("prandtl = 0.6666666666666666"));
    assert_eq!(read(first.layout.config.as_bytes(), &[]).unwrap().layout, first.layout);
}

#[test]
fn every_key_is_in_the_manual() {
    let manual =
        std::fs::read_to_string(concat!(env!("CARGO_MANIFEST_DIR"), "/../../docs/config.md"))
            .unwrap();
    let tables = [
        keys::GAS,
        keys::CLOSURE,
        keys::DOMAIN,
        keys::TIME,
        keys::OUTPUT,
        keys::SLICE,
        keys::RANGE,
    ];
    let terms = initial::Kind::words().into_iter().map(|(_, kind)| keys::of_term(kind));
    for key in tables.into_iter().chain(terms).flatten() {
        assert!(manual.contains(&format!("`{}`", key.name)), "{}", key.name);
    }
}
