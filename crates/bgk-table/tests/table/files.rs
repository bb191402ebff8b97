//! What programs write by default.

use crate::*;

const HEADER: &str = "shift (GHz),counts,error\n";

/// The rows after an index that counts from `first`.
fn indexed(header: &str, first: f64, row: impl Fn(f64, Point) -> String) -> String {
    saved(header, |p| row(first + 10.0 + 4.0 * p.ghz, p))
}

#[test]
fn files_with_errors_give_the_spectrum_whoever_wrote_them() {
    let by_commas = |n, p: Point| format!("{n},{},{},{}", p.ghz, p.counts, p.error);
    let by_blanks = |n, p: Point| format!("{n:<3} {:>10} {:>8} {:>8}", p.ghz, p.counts, p.error);
    let fortran = |x: f64| format!("{x:24.16E}").replace('E', "D");
    let sideways = |name: &str, value: fn(Point) -> f64| {
        points().fold(name.to_owned(), |row, p| format!("{row}\t{}", value(p))) + "\n"
    };
    let files = [
        // pandas: `to_csv`, the same after `read_csv`, `to_string` and `to_markdown`.
        indexed(",shift (GHz),counts,error\n", 0.0, by_commas),
        indexed("Unnamed: 0,shift (GHz),counts,error\n", 0.0, by_commas),
        indexed("    shift (GHz)   counts    error\n", 0.0, by_blanks),
        saved("| shift (GHz) | counts | error |\n|---:|---:|---:|\n", |p| {
            format!("| {} | {} | {} |", p.ghz, p.counts, p.error)
        }),
        // R: `write.csv` and `write.table`.
        indexed("\"\",\"shift.GHz\",\"counts\",\"sd\"\n", 1.0, |n, p| {
            format!("\"{n}\",{},{},{}", p.ghz, p.counts, p.error)
        }),
        indexed("\"shift (GHz)\" \"counts\" \"sd\"\n", 1.0, |n, p| {
            format!("\"{n}\" {} {} {}", p.ghz, p.counts, p.error)
        }),
        // NumPy's `savetxt`, whose header need not have the separator of its rows.
        saved("# shift (GHz), counts, error\n", |p| {
            format!("{:.18e} {:.18e} {:.18e}", p.ghz, p.counts, p.error)
        }),
        plain("# shift counts error\n# GHz counts counts\n", " "),
        saved("  21\n  FREQ_GHZ   SIGNAL   SIGMA\n", |p| {
            [p.ghz, p.counts, p.error].map(fortran).concat()
        }),
        // Origin: long names, units and comments.
        plain("Frequency\tIntensity\tsd\nGHz\ta.u.\t\nscan A\tscan A\tscan A\n", "\t"),
        plain("Shift Signal Error\n(GHz) (arb. units) (arb. units)\n", " "),
        plain("Shift,Signal,Error\n10^9 Hz,,\n", ","),
        plain("Shift;Signal;Error\n[GHz];[counts];[counts]\n", ";"),
        // Excel, with a line break within each name.
        plain("\"Shift\n(GHz)\",\"Signal\n(V)\",\"Error\n(V)\"\n", ","),
        // Astropy's ECSV.
        plain(
            "# %ECSV 1.0\n# ---\n# datatype:\n# - {name: shift, unit: GHz, datatype: float64}\n\
             # - {name: counts, unit: ct, datatype: float64}\n# - {name: error, unit: ct, datatype: float64}\n\
             # schema: astropy-2.0\nshift counts error\n",
            " ",
        ),
        plain(
            &format!("A 5\" etalon, \"as found\nWavelength (nm),532\nExposure,10,2\n{HEADER}"),
            ",",
        ) + "Total,1234,5\n",
        sideways("shift (GHz)", |p| p.ghz)
            + &sideways("counts", |p| p.counts)
            + &sideways("error", |p| p.error),
        // A printout with a header on each page.
        saved(HEADER, |p| {
            format!("{}{},{},{}", if p.ghz == 0.0 { HEADER } else { "" }, p.ghz, p.counts, p.error)
        }),
    ];
    for text in files {
        assert_spectrum(read(&text, &Choices::default()), true, &text);
    }
}

#[test]
fn two_columns_need_no_names_but_a_unit() {
    let pair = |header: &str, separator: &str| {
        saved(header, |p| format!("{}{separator}{}", p.ghz, p.counts))
    };
    let labview = "LabVIEW Measurement\t\nWriter_Version\t2\nSeparator\tTab\nDecimal_Separator\t,\n\
        Date\t2026/01/05\nTime\t12:00:00,5\n***End_of_Header***\t\n\t\nChannels\t1\t\nSamples\t21\t\n\
        X0\t0,0000E+0\t\nDelta_X\t0,250000\t\n***End_of_Header***\t\t\nX_Value\tUntitled\tComment\n";
    let row = |value: fn(Point) -> f64| {
        Vec::from_iter(points().map(|p| format!("{:.3}", value(p)))).join("\t")
    };
    let files = [
        pair(labview, "\t").replace('.', ","),
        format!("{}\n{}\n", row(|p| p.ghz), row(|p| p.counts)),
        pair("0,1\n", ","),
        indexed(",0,1\n", 0.0, |n, p| format!("{n},{},{}", p.ghz, p.counts)),
        pair("21 2\n", " "),
        pair("A(X)\tB(Y)\n", "\t"),
        pair(
            "Integration Time (sec): 1.0E-1\nPixels in Spectrum: 21\n>>>>>Begin Spectral Data<<<<<\n",
            "\t",
        ) + ">>>>>End Spectral Data<<<<<\n",
        pair("Power (dBm)\t10\nWavelength (nm)\t532\n", "\t"),
        pair("#Wave\t\t#Intensity\n", "\t"),
    ];
    for text in files {
        assert_spectrum(read(&text, &in_ghz()), false, &text);
        assert!(
            read(&text, &Choices::default())
                .is_err_and(|e| e.to_string().contains("--frequency-unit"))
        );
    }
}

#[test]
fn fortran_drops_the_letter_before_a_long_exponent() {
    let text = "f_GHz signal\n-1.0 0.25-100\n0.0 1.0d0\n1.0 0.5+101\n";
    assert_eq!(read(text, &Choices::default()).unwrap().signal, [0.25e-100, 1.0, 0.5e101]);
    assert_refused(read(&text.replace("1.0d0", "*****"), &Choices::default()), "line 3");
}

#[test]
fn channels_get_their_frequencies_from_the_width_of_one() {
    let settings = "Sample : air\nScan number : 1235\nWavelength : 355\nPolarization : \nPower : 120\n\
        Mirror sp. : 20\nCh. duration : 0.5\nScan amplitude : 400\nDate : 05 01 2026\nChannels : 21\n532\n\n";
    let width = |text: &str| choices(|c| c.channel_width = Some(text.to_owned()));
    let files = [
        saved(&settings.replace("532\n", "Notes :\n"), |p| p.counts.to_string()),
        saved("counts\n", |p| format!("{},", p.counts)),
        saved("X_Value\tVoltage\tComment\n", |p| format!("\t{}", p.counts)),
        indexed("channel,counts\n", 100.0, |n, p| format!("{n},{}", p.counts)),
        indexed("", 0.0, |n, p| format!("{n} {}", p.counts)),
        Vec::from_iter(points().map(|p| p.counts.to_string())).join(","),
    ];
    for text in &files {
        assert_spectrum(read(text, &width("250 MHz")), false, text);
        assert_refused(read(text, &Choices::default()), "--channel-width");
    }
    // The last setting is a bare number, which an empty line parts from the counts.
    assert_spectrum(
        read(&saved(settings, |p| p.counts.to_string()), &width("2.5e8")),
        false,
        "532",
    );
    assert_refused(read(&files[0], &width("250")), "with its unit");
    assert_refused(read(&plain(HEADER, ","), &width("250 MHz")), "have a unit already");
    assert_refused(
        read(&plain("x,counts,error\n", ","), &width("250 MHz")),
        "does not count channels",
    );
}

#[test]
fn blocks_are_never_merged() {
    let other = |header: &str| saved(header, |p| format!("{},{},1", -p.ghz, 2.0 * p.counts));
    let files = [
        other(&format!("# scan 1\n{HEADER}")) + &plain(&format!("# scan 2\n{HEADER}"), ","),
        other(&format!("# {HEADER}")) + &plain(&format!("# {HEADER}"), ","),
        other("detuning (MHz),signal,sigma\n") + &plain(&format!("\nSecond scan\n{HEADER}"), ","),
        other(HEADER) + &plain("\n\n", ","),
        other(HEADER) + &plain("Scan B\n", ","),
    ];
    for text in files {
        assert_refused(read(&text, &Choices::default()), "choose one with --block, from 1 to 2");
        assert_refused(read(&text, &choices(|c| c.block = Some(3))), "from 1 to 2");
        assert_spectrum(read(&text, &choices(|c| c.block = Some(2))), true, &text);
    }
    let counts = |title| saved(title, |p| p.counts.to_string());
    assert_refused(
        read(&(counts("# scan 1\n") + &counts("# scan 2\n")), &Choices::default()),
        "--block",
    );
}

#[test]
fn scans_with_nothing_between_them_are_warned_of() {
    let twice = read(&(plain(HEADER, ",") + &plain("", ",")), &Choices::default()).unwrap();
    assert_eq!(twice.signal.len(), 42);
    assert!(twice.warnings.concat().contains("run through their range 2 times"));
}

#[test]
fn a_pause_within_a_scan_starts_no_block() {
    let text = saved(HEADER, |p| {
        let pause = if p.ghz == 0.0 { "\n# the laser was locked again\n" } else { "" };
        format!("{pause}{},{},{}", p.ghz, p.counts, p.error)
    });
    assert_spectrum(read(&text, &Choices::default()), true, &text);
    assert_refused(read(&text.replace("# ", ""), &Choices::default()), "in line 13 the frequency");
}
