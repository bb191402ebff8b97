//! The XDMF description through which ParaView reads a result.

use std::fs::{self, File};
use std::io::{BufWriter, Write};
use std::path::Path;

use super::error::io_error;
use super::{Layout, OutputError, partial_path, xdmf_path};

/// `text` as XML character data. XML cannot hold most control characters at all.
fn escape(text: &str) -> String {
    let escaped = text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;");
    escaped.replace(char::is_control, "\u{fffd}")
}

impl Layout {
    /// Writes the XDMF file beside the result `path`, if that holds full fields.
    pub fn write_xdmf(&self, path: &Path) -> Result<(), OutputError> {
        let target = xdmf_path(path);
        if !self.full_fields {
            return Ok(());
        }
        let name = escape(&path.file_name().unwrap_or_default().to_string_lossy());
        let temporary = partial_path(&target);
        let write = || {
            let mut out = BufWriter::new(File::create(&temporary)?);
            self.describe(&name, &mut out)?;
            out.into_inner()?.sync_all()?;
            fs::rename(&temporary, &target)
        };
        write().map_err(io_error(&target))
    }

    /// The mesh lists its coordinates, since readers disagree on the order of an origin and a spacing.
    fn describe(&self, file: &str, out: &mut impl Write) -> std::io::Result<()> {
        let ([nx, ny, nz], count) = (self.grid.points(), self.times.len());
        let number = format!(r#"NumberType="Float" Precision="{}""#, self.precision.bytes());
        writeln!(out, r#"<?xml version="1.0" encoding="UTF-8"?>"#)?;
        writeln!(out, r#"<Xdmf Version="2.0"><Domain>"#)?;
        writeln!(out, r#"<Grid Name="fields" GridType="Collection" CollectionType="Temporal">"#)?;
        for (index, time) in self.times.iter().enumerate() {
            writeln!(out, r#"<Grid Name="snapshot" GridType="Uniform"><Time Value="{time:?}"/>"#)?;
            writeln!(out, r#" <Topology TopologyType="3DRectMesh" Dimensions="{nz} {ny} {nx}"/>"#)?;
            writeln!(out, r#" <Geometry GeometryType="VXVYVZ">"#)?;
            for (axis, n) in [("x", nx), ("y", ny), ("z", nz)] {
                let kind = r#"NumberType="Float" Precision="8" Format="HDF""#;
                writeln!(out, r#"  <DataItem Dimensions="{n}" {kind}>{file}:/{axis}</DataItem>"#)?;
            }
            writeln!(out, " </Geometry>")?;
            for field in &self.fields {
                writeln!(
                    out,
                    r#" <Attribute Name="{field}" AttributeType="Scalar" Center="Node">
  <DataItem ItemType="HyperSlab" Dimensions="{nz} {ny} {nx}" {number}>
   <DataItem Dimensions="3 4" NumberType="Int" Format="XML">{index} 0 0 0 1 1 1 1 1 {nz} {ny} {nx}</DataItem>
   <DataItem Dimensions="{count} {nz} {ny} {nx}" {number} Format="HDF">{file}:/{field}</DataItem>
  </DataItem>
 </Attribute>"#
                )?;
            }
            writeln!(out, "</Grid>")?;
        }
        writeln!(out, "</Grid></Domain></Xdmf>")
    }
}
