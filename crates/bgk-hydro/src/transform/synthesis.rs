//! From the kept modes of a field to its values, a block at a time.

use std::sync::{Mutex, PoisonError};

use crate::transform::band::Band;
use crate::transform::blocks::{FieldSink, Source};
use crate::transform::bundle::Bundle;
use crate::transform::line::Line;
use crate::transform::volume::Volume;

pub(crate) enum Synthesis {
    Line(Line),
    Bundle(Box<Bundle>),
    Volume(Box<Volume>),
}

impl Synthesis {
    pub fn new(band: &Band) -> Self {
        if band.grid.is_line() {
            Self::Line(Line::new(band.grid.size(), band.size))
        } else if band.grid.is_thin() {
            Self::Bundle(Box::new(Bundle::new(band)))
        } else {
            Self::Volume(Box::new(Volume::new(band)))
        }
    }

    /// Transforms the modes that each of `sources` supplies, and passes all values to `sink` in blocks, in any order.
    pub fn run<E: Send>(
        &self,
        band: &Band,
        sources: &[&dyn Source],
        sink: impl FieldSink<E>,
    ) -> Result<(), E> {
        let sink = &sink;
        let sink_of = |n: usize| move |first: usize, values: &[f64]| sink(n, first, values);
        let mut each = sources.iter().copied().enumerate();
        match self {
            Self::Line(line) => {
                each.try_for_each(|(n, source)| line.run(band, source, &sink_of(n)))
            }
            Self::Bundle(bundle) => {
                each.try_for_each(|(n, source)| bundle.run(band, source, &sink_of(n)))
            }
            Self::Volume(volume) => volume.run(band, sources, sink),
        }
    }

    /// The whole field.
    pub fn collect(&self, band: &Band, source: impl Source) -> Vec<f64> {
        let field = Mutex::new(vec![0.0; band.grid.size()]);
        let Ok(()) =
            self.run::<std::convert::Infallible>(band, &[&source], |_, first, values: &[f64]| {
                let mut field = field.lock().unwrap_or_else(PoisonError::into_inner);
                field[first..][..values.len()].copy_from_slice(values);
                Ok(())
            });
        field.into_inner().unwrap_or_else(PoisonError::into_inner)
    }
}
