//! Whole figures, through the public interface.

use bgk_plot::{Color, ColorMap, Error, Figure, Grid, HeatMap, Plot, Portrait, Series, markup};
use num_complex::Complex64;
use proptest::prelude::*;
use resvg::usvg;

const UNIT: [f64; 2] = [0.0, 1.0];

fn ramp() -> Plot {
    Plot::new().x_label(markup("$τk$_{min}")).series(Series::line(UNIT, UNIT).label("ramp"))
}

fn parse(svg: &str) -> usvg::Tree {
    usvg::Tree::from_str(svg, &Default::default(), &Default::default()).unwrap()
}

/// The PNG's colour at a point given in fractions of the whole picture, from its top left corner.
fn colors_at<const N: usize>(plot: Plot, points: [[f64; 2]; N]) -> [[u8; 3]; N] {
    let png = Figure::from(plot).panel_size(400.0, 400.0).to_png().unwrap();
    let mut reader = png::Decoder::new(std::io::Cursor::new(png)).read_info().unwrap();
    let mut rgb = vec![0; reader.output_buffer_size().unwrap()];
    let info = reader.next_frame(&mut rgb).unwrap();
    points.map(|[x, y]| {
        let column = x * f64::from(info.width);
        let row = y * f64::from(info.height);
        let at = row as usize * info.line_size + 3 * column as usize;
        [rgb[at], rgb[at + 1], rgb[at + 2]]
    })
}

#[test]
fn a_heat_map_starts_at_the_bottom_left_and_greys_missing_cells() {
    let grid = Grid::new([2, 2], UNIT, UNIT, [0.0, 1.0, f64::NAN, 7.0]);
    let plot = Plot::heat_map(HeatMap::new(grid).range(0.0, 1.0));
    let corners = [[0.25, 0.75], [0.7, 0.75], [0.25, 0.25], [0.7, 0.25]];
    let viridis_first = [0x44, 0x01, 0x54];
    let viridis_last = [0xfd, 0xe7, 0x25];
    assert_eq!(colors_at(plot, corners), [viridis_first, viridis_last, [200; 3], viridis_last]);
}

#[test]
fn a_diverging_map_is_white_at_zero_whatever_the_data() {
    let grid = Grid::new([2, 1], UNIT, UNIT, [0.0, 3e-9]);
    let plot = Plot::heat_map(HeatMap::new(grid).colors(ColorMap::Diverging));
    let [zero, [red, _, blue]] = colors_at(plot, [[0.25, 0.5], [0.7, 0.5]]);
    assert!(zero.iter().all(|&channel| channel > 230) && red > 2 * blue);
}

#[test]
fn a_portrait_is_red_where_the_function_is_positive() {
    let grid = Grid::sample([99, 99], [-1.0, 1.0], [-1.0, 1.0], Complex64::new);
    let plot = Plot::portrait(Portrait::argument(grid, "z"));
    let [right, left] = colors_at(plot, [[0.75, 0.48], [0.2, 0.48]]);
    assert!(right[0] > right[1].max(right[2]) && left[0] < left[1].min(left[2]));
}

#[test]
fn a_smooth_portrait_of_a_linear_function_needs_few_samples() {
    let colors = |cells| {
        let grid = Grid::sample([cells; 2], [-1.0, 1.0], [-1.0, 1.0], Complex64::new);
        colors_at(Plot::portrait(Portrait::argument(grid, "z").smooth()), [[0.55, 0.4], [0.4, 0.6]])
    };
    assert_eq!(colors(4), colors(800));
}

#[test]
fn a_figure_has_the_same_bytes_every_time() {
    let figure = || Figure::new().panel(ramp()).panel(ramp().y_log());
    assert_eq!(figure().to_svg().unwrap(), figure().to_svg().unwrap());
    assert_eq!(figure().to_png().unwrap(), figure().to_png().unwrap());
}

#[test]
fn a_saved_svg_needs_no_font_and_an_inline_one_has_no_ids() {
    let figure = Figure::from(ramp());
    let file = figure.to_svg().unwrap();
    let inline = figure.to_inline_svg().unwrap();
    assert!(!file.contains("<text") && !file.contains("font"));
    assert!(!inline.contains(" id=") && !inline.contains("<style") && inline.contains(">ramp<"));
    assert!(2 * inline.len() < file.len());
}

#[test]
fn plain_text_is_escaped_and_not_read_as_markup() {
    let svg = Figure::from(ramp()).title("<b>\"a_1\" & $x^2$").to_inline_svg().unwrap();
    assert!(svg.contains(">&lt;b&gt;&quot;a_1&quot; &amp; $x^2$</text>"));
}

#[test]
fn thirty_series_all_look_different() {
    let plot = Plot::new().all_series((0..30).map(|_| Series::line(UNIT, UNIT)));
    let svg = Figure::from(plot).to_svg().unwrap();
    let looks: std::collections::HashSet<&str> =
        svg.lines().filter(|line| line.contains("stroke-width=\"1.8\"")).collect();
    assert_eq!(looks.len(), 30);
}

#[test]
fn long_series_make_small_files_even_when_full_of_gaps() {
    let x: Vec<f64> = (0..100_000).map(f64::from).collect();
    let plot = Plot::new().series(Series::curve(&x, f64::sin));
    for plot in [plot.clone(), plot.y_log()] {
        assert!(Figure::from(plot).to_svg().unwrap().len() < 100_000);
    }
}

#[test]
fn only_equal_keys_are_shared() {
    let map =
        |top| Plot::heat_map(HeatMap::new(Grid::new([2, 1], UNIT, UNIT, [0.0, top])).label("key"));
    let figure = Figure::new().panels([map(1.0), map(1.0), map(2.0)]).shared_key();
    assert_eq!(figure.to_inline_svg().unwrap().matches(">key<").count(), 2);
}

#[test]
fn a_shared_legend_lists_each_entry_once() {
    let figure = Figure::new().panels([ramp(), ramp()]).shared_legend();
    assert_eq!(figure.to_inline_svg().unwrap().matches(">ramp<").count(), 1);
}

#[test]
fn the_extension_chooses_the_format() {
    let folder = tempfile::tempdir().unwrap();
    let saved = |name: &str| {
        let path = folder.path().join(name);
        Figure::from(ramp()).save(&path).map(|()| std::fs::read(path).unwrap())
    };
    assert!(saved("a.svg").unwrap().starts_with(b"<svg"));
    assert!(saved("a.PNG").unwrap().starts_with(b"\x89PNG"));
    assert!(matches!(saved("a.pdf"), Err(Error::Extension { .. })));
    assert!(matches!(saved("missing/a.svg"), Err(Error::Write { .. })));
}

#[test]
fn mistakes_are_errors_that_carry_their_numbers() {
    let error = |plot: Plot| Figure::from(plot).to_svg().unwrap_err();
    let uneven = Plot::new().series(Series::line(UNIT, [1.0]));
    assert!(matches!(error(uneven), Error::SeriesLength { x: 2, y: 1 }));
    let short = Plot::heat_map(HeatMap::new(Grid::new([2, 2], UNIT, UNIT, [1.0])));
    assert!(matches!(error(short), Error::GridShape { values: 1, columns: 2, rows: 2 }));
    assert!(matches!(error(ramp().y_log().y_range(0.0, 1.0)), Error::Range { .. }));
    assert!(matches!(error(ramp().x_range(1.0, 0.0)), Error::Range { .. }));
    assert!(matches!(Figure::new().to_svg(), Err(Error::NoPanels)));
    let flat = Figure::from(ramp()).panel_size(f64::NAN, 100.0);
    assert!(matches!(flat.to_svg(), Err(Error::PanelSize { .. })));
    let vast = Figure::new().panels([ramp(), ramp()]).panel_size(4000.0, 4000.0);
    assert!(matches!(vast.to_png(), Err(Error::TooLarge { .. })));
}

fn any_number() -> impl Strategy<Value = f64> {
    let extremes = vec![f64::MAX, f64::MIN, f64::MIN_POSITIVE, 5e-324, 1.0, 1.0 + f64::EPSILON];
    prop_oneof![prop::num::f64::ANY, -2.0..2.0, prop::sample::select(extremes)]
}

proptest! {
    #![proptest_config(bgk_reference::seeded(64))]

    #[test]
    fn any_numbers_and_text_give_a_valid_picture(
        points in prop::collection::vec((any_number(), any_number()), 1..4),
        symbols in prop::collection::vec(any::<char>(), 0..12),
        logs: [bool; 2],
    ) {
        let text: String = symbols.into_iter().collect();
        let (x, y): (Vec<f64>, Vec<f64>) = points.iter().copied().unzip();
        let mut lines = Plot::new().equal_aspect().title(markup(&text)).y_label(&text);
        lines = lines.series(Series::line(&x, &y).label(&text).color(Color::RED).width(x[0]));
        let mut map = HeatMap::new(Grid::new([x.len(), 1], UNIT, UNIT, x.clone())).smooth();
        if logs[0] {
            (lines, map) = (lines.x_log(), map.log());
        }
        if logs[1] {
            (lines, map) = (lines.y_log(), map.colors(ColorMap::Diverging).bands(5));
        }
        let values: Vec<Complex64> = points.iter().map(|&(re, im)| Complex64::new(re, im)).collect();
        let portrait = Portrait::modulus_argument(Grid::new([1, x.len()], UNIT, UNIT, values), "f");
        let plots = [lines, Plot::heat_map(map), Plot::portrait(portrait.clone()), Plot::portrait(portrait.smooth())];
        let figure = Figure::new().title(&text).panels(plots).panel_size(80.0, 60.0);
        for svg in [figure.to_svg().unwrap(), figure.to_inline_svg().unwrap()] {
            prop_assert!(parse(&svg).size().width() < 3000.0);
            let mut shapes = svg.lines().filter(|line| !line.starts_with("<image"));
            prop_assert!(shapes.all(|line| !line.contains("NaN") && !line.contains("inf")));
        }
    }
}
