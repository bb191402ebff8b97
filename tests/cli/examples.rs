//! What is shipped: the configs, the template and the schema.

use bgk_reference::assert_relative;

use crate::support::*;

#[test]
fn every_shipped_config_runs_and_plots() {
    let configs = project("configs").read_dir().unwrap().map(|entry| entry.unwrap().path());
    let configs: Vec<_> = configs.filter(|path| path.extension().unwrap() == "toml").collect();
    assert!(configs.len() >= 4);
    for path in configs {
        let folder = Folder::new(std::fs::read(&path).unwrap());
        let name = path.file_stem().unwrap().display();
        folder.ok("check c.toml").prints(&["disk", "memory", "is valid"]);
        assert_eq!(folder.list("", ""), ["c.toml"]);
        assert_eq!(folder.ok("run c.toml").prints(&["time taken"]).stderr, "", "{name} warns");
        let result = match folder.path(&format!("out/{name}")).is_dir() {
            true => format!("out/{name}/{}", folder.list(&format!("out/{name}"), ".h5")[0]),
            false => format!("out/{name}.h5"),
        };
        let norms = &folder.data(&result)["norm_squared"];
        let last = norms[norms.len() - 1];
        let driven = folder.text("c.toml").contains("[[source]]");
        assert!(0.0 < last && (driven || last < norms[0]), "{name}");
        folder.ok(&format!("plot {result} --output p.png"));
        assert!(folder.bytes("p.png").starts_with(b"\x89PNG"));
    }
}

#[test]
fn the_argon_grating_is_its_dimensionless_twin() {
    let folder = Folder::new(std::fs::read(project("configs/argon-grating.toml")).unwrap());
    folder.ok("run c.toml --output si.h5");
    let config: toml::Table = folder.ok("info si.h5 --config").stdout.parse().unwrap();
    let viscosity = config["gas"]["viscosity"].as_float().unwrap();
    // Argon's tabulated viscosity at 300 K.
    assert_relative(viscosity, 22.7e-6, 2e-3, "viscosity");

    let speed = (1.380649e-23 * 300.0 / (39.948e-3 / 6.02214076e23f64)).sqrt();
    let tau = viscosity / 1e5 * speed / 1e-6;
    let end = 8e-9 * speed / 1e-6;
    let twin = format!(
        "gas = {{ tau = {tau}, model = 'shakhov' }}\nclosure.kind = 'kinetic'\n\
         domain = {{ points = [32, 1, 1], length = 1 }}\ntime = {{ end = {end}, snapshots = 161 }}\n\
         initial = [{{ kind = 'wave', field = 'temperature', amplitude = 1, mode = [1, 0, 0] }}]\n\
         output.fields = ['density', 'velocity', 'temperature', 'pressure', 'heat_flux']"
    );
    folder.write("twin.toml", twin);
    folder.ok("run twin.toml --output twin.h5");
    let si = folder.data("si.h5");
    let twin = folder.data("twin.h5");
    let file = folder.open("si.h5");
    for (name, scale, unit) in [
        ("density", 1e5 / speed / speed / 300.0, "kg m-3"),
        ("velocity_x", speed / 300.0, "m s-1"),
        ("temperature", 1.0, "K"),
        ("pressure", 1e5 / 300.0, "Pa"),
        ("heat_flux_x", 1e5 * speed / 300.0, "W m-2"),
        ("time", 1e-6 / speed, "s"),
        ("x", 1e-6, "m"),
    ] {
        assert_close(&si[name], twin[name].iter().map(|value| value * scale), 1e-12 * scale);
        let units: hdf5::types::VarLenUnicode =
            file.dataset(name).unwrap().attr("units").unwrap().read_scalar().unwrap();
        assert_eq!(units.as_str(), unit);
    }
}

#[test]
fn init_writes_a_config_that_runs_and_never_overwrites() {
    let folder = Folder::new("mine");
    folder.ok("init");
    folder.ok("run bgk.toml").prints(&[
        "τk_max",
        "critical value is 1.2533",
        "modes kept",
        "removed",
        "out/bgk.h5",
    ]);
    folder.refuses("init c.toml", &["exists", "--force"]);
    assert_eq!(folder.text("c.toml"), "mine");
}

#[test]
fn the_shipped_schema_is_current_and_completions_know_the_commands() {
    let folder = Folder::new("");
    let shipped = std::fs::read_to_string(project("configs/schema.json")).unwrap();
    assert!(folder.ok("schema").stdout == shipped, "run `bgk schema > configs/schema.json`");
    for shell in ["bash", "zsh", "fish"] {
        folder.ok(&format!("completions {shell}")).prints(&[
            "scattering",
            "resume",
            "navier-stokes",
        ]);
    }
}
