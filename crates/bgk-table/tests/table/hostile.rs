//! Whatever the text is, it is a curve of finite numbers or an error.

use bgk_reference::seeded;
use proptest::prelude::*;

use crate::*;

const PIECES: &str = r##"(f|shift|counts|error|sigma|GHz|cm-1|nm|dBm|mV|x|10|in|NaN|#N/A|1e308|-1|0|1|2,5|[ \t,;|"#%()\[\]/^_.²é-]|\n|\n1,2,3\n|\n4 5\n)"##;

fn assert_sound(text: &str) {
    for choices in
        [Choices::default(), in_ghz(), choices(|c| c.channel_width = Some("1MHz".to_owned()))]
    {
        match read(text, &choices) {
            Ok(curve) => {
                assert_eq!(curve.frequencies.len(), curve.signal.len());
                assert!(curve.frequencies.iter().chain(&curve.signal).all(|x| x.is_finite()));
            }
            Err(error) => assert!(error.to_string().len() < 2000, "{error}"),
        }
    }
}

/// Each would take minutes if the work grew with the square of its size, and so would stall the tests.
#[test]
fn huge_lines_and_endless_brackets_are_answered() {
    let rows = plain("", " ");
    for text in [
        format!("frequency ({}\n{rows}", "abc ".repeat(82_000)),
        format!("{}\n{rows}", "(".repeat(300_000)),
        format!("{}\n{}", "f,".repeat(100_000), plain("", ",")),
        "\"\n".repeat(100_000) + &rows,
        "1 2\n# f signal\n".repeat(10_000),
        "1 2\n".to_owned() + &"\n".repeat(300_000) + &"3 4\nx\n".repeat(10_000),
        format!("{}\n", "1,".repeat(20_000)).repeat(8),
    ] {
        assert_sound(&text);
    }
}

proptest! {
    #![proptest_config(seeded(600))]

    #[test]
    fn no_text_panics(text in proptest::string::string_regex(&format!("{PIECES}{{0,40}}")).unwrap()) {
        assert_sound(&text);
    }

    #[test]
    fn no_header_panics(header in proptest::string::string_regex(&format!("{PIECES}{{0,12}}")).unwrap()) {
        assert_sound(&plain(&format!("{header},counts,{header}\n"), ","));
    }

    #[test]
    fn any_numbers_come_back_to_the_bit(
        rows in prop::collection::vec((-1e12..1e12f64, any::<f64>()), 3..40),
        separator in prop::sample::select(vec![",", ";", "\t", "  ", ", ", " | "]),
    ) {
        let lines = rows.iter().map(|(f, y)| format!("{f:e}{separator}{y:e}\n"));
        let text = format!("frequency_hz{separator}signal\n{}", String::from_iter(lines));
        let curve = read(&text, &Choices::default()).unwrap();
        prop_assert_eq!(Vec::from_iter(curve.frequencies.into_iter().zip(curve.signal)), rows);
    }
}
