//! From text to lines, and from a line to its cells.

use std::borrow::Cow;
use std::cell::RefCell;
use std::io::{Cursor, SeekFrom};

use csv::{Position, Reader, ReaderBuilder, StringRecord};

use crate::numbers::{is_missing, starts_like_number};

/// In the order in which they are tried: a comma may also be a decimal mark, and a space may follow one.
pub(super) const SEPARATORS: [char; 5] = ['\t', ';', '|', ' ', ','];
pub(super) const COMMENT_MARKS: [char; 4] = ['#', '%', '!', '/'];
/// A header whose cells have line breaks in them spans at most this many lines.
const MOST_HEADER_LINES: usize = 8;

pub(super) type Line<'a> = Cow<'a, str>;

/// The lines of `text`. A spreadsheet may break a name within its quotes. Such a header is joined into
/// its first line, and the others are left empty, so that every line keeps its number.
pub(super) fn lines(text: &str) -> Vec<Line<'_>> {
    let mut lines: Vec<Line> = text.lines().map(Cow::from).collect();
    let has_odd_quote = |line: &str| line.matches('"').count() % 2 == 1;
    for first in 0..lines.len() {
        if !has_odd_quote(&lines[first]) || is_comment(&lines[first]) {
            continue;
        }
        let following = lines[first + 1..].iter().take(MOST_HEADER_LINES);
        let mut before_data = following.take_while(|line| !starts_like_number(line.trim_start()));
        if let Some(offset) = before_data.position(|line| has_odd_quote(line)) {
            let broken = &mut lines[first..=first + 1 + offset];
            let joined = broken.join(" ");
            broken.fill(Cow::from(""));
            broken[0] = joined.into();
        }
    }
    lines
}

/// Whether all of `line` is a comment. A spreadsheet's `#N/A` is a cell.
pub(super) fn is_comment(line: &str) -> bool {
    let bare = line.trim_start_matches([' ', '\t', '"']);
    let first_word = bare.split(SEPARATORS).next().unwrap_or("").trim_end_matches('"');
    bare.starts_with(COMMENT_MARKS) && !is_missing(first_word)
}

/// Splits lines at one separator. A space stands for any run of blanks.
pub(super) struct Splitter {
    pub separator: char,
    /// It gets one line at a time, so that a stray quote in a title cannot swallow the rows below it.
    quoted_cells: RefCell<Reader<Cursor<Vec<u8>>>>,
}

impl Splitter {
    pub fn new(separator: char) -> Self {
        let reader = ReaderBuilder::new()
            .delimiter(separator as u8)
            .has_headers(false)
            .flexible(true)
            .from_reader(Cursor::new(Vec::new()));
        Self { separator, quoted_cells: RefCell::new(reader) }
    }

    /// The cells of `line` before any comment.
    pub fn values<'a>(&self, line: &'a str) -> Vec<Cow<'a, str>> {
        if is_comment(line) {
            return Vec::new();
        }
        let is_comment_start = |&(place, _): &(usize, &str)| {
            let word = line[place + 1..].split(SEPARATORS).next().unwrap_or("");
            line[..place].matches('"').take(1).count() == 0 && !is_missing(word)
        };
        let comment = line.match_indices(" #").next().filter(is_comment_start);
        self.split(comment.map_or(line, |(place, _)| &line[..place]))
    }

    /// All cells of `line` without their quotes, up to the last that is not empty.
    pub fn split<'a>(&self, line: &'a str) -> Vec<Cow<'a, str>> {
        let mut cells: Vec<Cow<str>> = if line.contains('"') {
            self.split_quoted(line)
        } else if self.separator == ' ' {
            line.split_whitespace().map(Cow::from).collect()
        } else {
            line.split(self.separator).map(|cell| cell.trim().into()).collect()
        };
        cells.truncate(cells.iter().rposition(|cell| !cell.is_empty()).map_or(0, |last| last + 1));
        cells
    }

    fn split_quoted(&self, line: &str) -> Vec<Cow<'static, str>> {
        // In CSV a quote counts only at the very start of a cell.
        let tight = match self.separator {
            ' ' => line.split_whitespace().collect::<Vec<_>>().join(" "),
            separator => line.replace(&format!("{separator} \""), &format!("{separator}\"")),
        };
        let mut reader = self.quoted_cells.borrow_mut();
        *reader.get_mut().get_mut() = tight.trim_start_matches(' ').into();
        let mut record = StringRecord::new();
        let read = reader
            .seek_raw(SeekFrom::Start(0), Position::new())
            .and_then(|()| reader.read_record(&mut record));
        let bare = |cell: &str| cell.trim().trim_matches('"').trim().to_owned().into();
        // Reading text from memory cannot fail.
        read.map_or_else(|_| Vec::new(), |_| record.iter().map(bare).collect())
    }
}
