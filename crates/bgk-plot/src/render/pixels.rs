//! Pixels: from SVG through resvg, and into PNG.

use resvg::{tiny_skia, usvg};

use crate::{Color, Error};

/// PNG pixels for each pixel of the layout.
pub const DENSITY: f64 = 2.0;

/// 400 MB as RGBA.
const MOST_PIXELS: u64 = 100_000_000;

/// Opaque pixels in rows, the top one first.
#[derive(Debug, Clone, PartialEq)]
pub struct Image {
    size: [u32; 2],
    rgb: Vec<u8>,
}

impl Image {
    /// `color` takes a column and a row, counted from the bottom as on a y axis.
    pub fn paint([columns, rows]: [usize; 2], color: impl Fn(usize, usize) -> Color) -> Self {
        let cells = (0..rows).rev().flat_map(|row| (0..columns).map(move |column| (column, row)));
        let rgb = cells.flat_map(|(column, row)| color(column, row).0).collect();
        Self { size: [columns as u32, rows as u32], rgb }
    }

    /// Draws `svg`, which has no background, on white.
    pub fn rasterise(svg: &str) -> Result<Self, Error> {
        let tree = usvg::Tree::from_str(svg, &Default::default(), &Default::default())
            .map_err(Error::render)?;
        let density = DENSITY as f32;
        let size = [tree.size().width(), tree.size().height()].map(|side| (side * density) as u32);
        let [width, height] = size;
        let mut pixmap = (u64::from(width) * u64::from(height) <= MOST_PIXELS)
            .then(|| tiny_skia::Pixmap::new(width, height))
            .flatten()
            .ok_or(Error::TooLarge { width, height })?;
        let zoom = tiny_skia::Transform::from_scale(density, density);
        pixmap.fill(tiny_skia::Color::WHITE);
        draw_images(tree.root(), zoom, &mut pixmap)?;
        resvg::render(&tree, zoom, &mut pixmap.as_mut());
        // The background is opaque, so alpha carries nothing.
        let rgb = pixmap.pixels().iter().flat_map(|p| [p.red(), p.green(), p.blue()]).collect();
        Ok(Self { size, rgb })
    }

    pub fn to_png(&self) -> Result<Vec<u8>, Error> {
        let mut bytes = Vec::new();
        let mut encoder = png::Encoder::new(&mut bytes, self.size[0], self.size[1]);
        encoder.set_color(png::ColorType::Rgb);
        // A figure has few colours in long runs, which deflate finds best unfiltered.
        encoder.set_filter(png::Filter::NoFilter);
        let mut writer = encoder.write_header().map_err(Error::render)?;
        writer.write_image_data(&self.rgb).map_err(Error::render)?;
        writer.finish().map_err(Error::render)?;
        Ok(bytes)
    }
}

/// Draws the embedded maps and colour keys, which lie under everything else. resvg could draw them, but only by
/// including decoders for three more image formats.
fn draw_images(
    group: &usvg::Group,
    zoom: tiny_skia::Transform,
    pixmap: &mut tiny_skia::Pixmap,
) -> Result<(), Error> {
    for node in group.children() {
        if let usvg::Node::Group(inner) = node {
            draw_images(inner, zoom.pre_concat(inner.transform()), pixmap)?;
        } else if let usvg::Node::Image(image) = node
            && let usvg::ImageKind::PNG(bytes) = image.kind()
        {
            let pixels = tiny_skia::Pixmap::decode_png(bytes).map_err(Error::render)?;
            pixmap.draw_pixmap(0, 0, pixels.as_ref(), &Default::default(), zoom, None);
        }
    }
    Ok(())
}
