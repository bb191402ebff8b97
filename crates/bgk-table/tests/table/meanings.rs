//! What the names and the units of columns mean.

use bgk_reference::assert_absolute;

use crate::*;

const SPEED_OF_LIGHT: f64 = 299_792_458.0;

#[test]
fn a_factor_in_the_unit_is_applied() {
    let in_mhz = |name: &str| {
        saved(&format!("{name};counts;error\n"), |p| {
            format!("{};{};{}", 1e3 * p.ghz, p.counts, p.error)
        })
    };
    for name in [
        "Frequency (10^6 Hz)",
        "Frequency [x1000 kHz]",
        "Frequency (×10⁶ Hz)",
        "FREQUENCY (1E6 HZ)",
        "Frequency / 10^6 Hz",
        "Frequency in 10^-3 GHz",
        "Frequency (Hz x 10^6)",
        "Frequency (Stokes) (MHz)",
        "Frequency 2 (MHz, corrected)",
        "freq_2_mhz",
        "Shift (MHz from the laser)",
    ] {
        assert_spectrum(read(&in_mhz(name), &Choices::default()), true, name);
    }
    // The values may be the frequency times such a factor, or over it.
    for name in
        ["Frequency x1000 (kHz)", "Frequency (Hz) x 10^6", "Frequency (Hz/1e6)", "f (50 MHz/ch)"]
    {
        assert_refused(read(&in_mhz(name), &Choices::default()), "--frequency-unit");
        let told = choices(|c| c.frequency_unit = Some("MHz".to_owned()));
        assert_spectrum(read(&in_mhz(name), &told), true, name);
    }
    assert_refused(read(&in_mhz("f (10^6 Hz)"), &in_ghz()), "mend one of them");
}

#[test]
fn other_axes_become_shifts_in_hertz() {
    let laser = 532e-9;
    let light = SPEED_OF_LIGHT / laser;
    let axes: [(&str, &dyn Fn(f64) -> f64); 8] = [
        ("Raman shift (cm-1)", &|f| -f / SPEED_OF_LIGHT / 100.0),
        ("raman_shift_cm1", &|f| -f / SPEED_OF_LIGHT / 100.0),
        ("Brillouin shift 1/cm", &|f| f / SPEED_OF_LIGHT / 100.0),
        ("Wavenumber [cm⁻¹]", &|f| (light + f) / SPEED_OF_LIGHT / 100.0),
        ("Wavelength (nm)", &|f| 1e9 * SPEED_OF_LIGHT / (light + f)),
        ("lambda / Å", &|f| 1e10 * SPEED_OF_LIGHT / (light + f)),
        ("shift (pm)", &|f| 1e12 * (SPEED_OF_LIGHT / (light + f) - laser)),
        ("omega (rad/ns)", &|f| std::f64::consts::TAU * f / 1e9),
    ];
    let at_laser = choices(|c| c.wavelength = Some(laser));
    for (name, of_hertz) in axes {
        let text = saved(&format!("{name},counts\n"), |p| {
            format!("{},{}", of_hertz(p.ghz * 1e9), p.counts)
        });
        let curve = read(&text, &at_laser).unwrap_or_else(|error| panic!("{name}: {error}"));
        for (got, point) in curve.frequencies.iter().zip(points()) {
            // A double holds the frequency of light to 0.06 Hz.
            assert_absolute(*got, point.ghz * 1e9, 0.5, name);
        }
    }
    assert_refused(
        read("nm,counts\n354.9,1\n355,2\n355.1,1\n", &at_laser),
        "from the laser's 532 nm",
    );
    assert_refused(
        read(&plain("Raman shift /cm,counts,error\n", ","), &at_laser),
        "`cm` is no unit",
    );
}

#[test]
fn errors_become_standard_deviations_in_the_unit_of_the_signal() {
    type Case = (&'static str, &'static str, fn(f64) -> f64);
    let columns: [Case; 18] = [
        ("counts", "error (kcounts)", |e| e / 1e3),
        ("counts", "error (x1000)", |e| e / 1e3),
        ("counts", "uncertainty (k=2)", |e| 2.0 * e),
        ("count rate (MHz)", "error (kHz)", |e| 1e3 * e),
        ("Signal (V)", "Error (mV)", |e| 1e3 * e),
        ("SIGNAL (V)", "ERROR (MV)", |e| 1e3 * e),
        ("signal_mV", "error_V", |e| e / 1e3),
        ("Rate (kcps)", "Error (cps)", |e| 1e3 * e),
        ("Counts (x1000)", "Error (counts)", |e| 1e3 * e),
        ("Transmission (%)", "Error (%)", |e| e),
        ("Signal", "SignalError", |e| e),
        ("counts", "sigma^2", |e| e * e),
        ("counts", "σ²", |e| e * e),
        ("counts", "variance", |e| e * e),
        ("counts", "counts_var", |e| e * e),
        ("Signal (V)", "Error (mV^2)", |e| 1e6 * e * e),
        ("counts", "inverse variance", |e| 1.0 / (e * e)),
        ("counts (a.u.)", "error (2σ)", |e| 2.0 * e),
    ];
    for (signal, error, of_deviation) in columns {
        let text = saved(&format!("shift (GHz),{signal},{error}\n"), |p| {
            format!("{},{},{}", p.ghz, p.counts, of_deviation(p.error))
        });
        assert_spectrum(read(&text, &Choices::default()), true, &text);
    }
}

#[test]
fn a_scale_that_is_not_linear_or_not_known_is_refused_wherever_it_is_stated() {
    for (header, words) in [
        ("f (GHz),Power (dBm),error\n", "logarithmic"),
        ("f,Power,error\nGHz,dBm,dBm\n", "logarithmic"),
        ("f (GHz),Power,error\n,dBm,\n", "logarithmic"),
        ("# f,Power,error\n# [GHz],[dB],[dB]\n", "logarithmic"),
        ("f_GHz,power_dbm,error\n", "logarithmic"),
        ("f (GHz),log10(counts),error\n", "logarithmic"),
        ("f (GHz),counts,Error (%)\n", "not in the unit"),
        ("f,counts,error\nGHz,counts,%\n", "not in the unit"),
        ("f (GHz),counts,error\n,,%\n", "not in the unit"),
        ("f (GHz),counts,rel_error\n", "not in the unit"),
        ("f (GHz),Signal (V),Error (counts)\n", "not in the unit"),
        ("f (GHz),counts,sigma2\n", "σ or σ²"),
        ("f (GHz),counts,error\nMHz,,\n", "both in MHz and in GHz"),
    ] {
        assert_refused(read(&plain(header, ","), &Choices::default()), words);
    }
    let odd = read(&plain("f (GHz),Signal (V),Error (LSB)\n", ","), &Choices::default()).unwrap();
    assert!(odd.warnings.concat().contains("is taken to be in the unit of"));
}

#[test]
fn empty_bins_are_not_to_be_dropped() {
    let text = plain("f (GHz),counts,error\n", ",") + "2.75,0,0\n";
    let message = read(&text, &Choices::default()).unwrap_err().to_string();
    assert!(message.contains("keep the empty bins") && message.contains("--error-column none"));
    assert!(!message.contains("start it with #") && !message.contains("leave"));
    let without = read(&text, &choices(|c| c.error_column = Some("none".to_owned()))).unwrap();
    assert_eq!((without.signal.len(), without.errors, without.warnings), (22, None, vec![]));
}

#[test]
fn an_instrument_has_flags_of_its_own_and_no_errors() {
    let text =
        saved("f (GHz),T_A,T_B,error,monitor\n", |p| format!("{},1,{},0,7", p.ghz, p.counts));
    let source = Source::Text(text);
    assert_refused(Curve::instrument(&source, &Choices::default()), "--instrument-signal-column");
    for column in ["T_B", "3"] {
        let told = choices(|c| c.signal_column = Some(column.to_owned()));
        assert_spectrum(Curve::instrument(&source, &told), false, column);
    }
}

#[test]
fn points_between_the_thousands_and_a_bare_omega_are_not_guessed() {
    let german = "Frequency (MHz);Counts\n-240;848\n-220;1.126\n0;5.000\n220;1.120\n";
    assert_refused(read(german, &Choices::default()), "`1.126` is ambiguous beside 848");
    assert!(read(&german.replace("848", "0.848"), &Choices::default()).is_ok());
    assert_refused(read("omega,s\n-1e10,1\n0,2\n1e10,1\n", &Choices::default()), "rad/s or in Hz");
}
