//! Tables in text files.

mod encoding;

pub use encoding::plain_text;
