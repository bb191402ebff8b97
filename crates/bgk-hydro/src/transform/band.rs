//! The Fourier modes that are kept, in the order in which they are stored.
//!
//! The axes are named fast, middle and slow, after how their index varies in memory (see [`Grid::reorder`]). A real
//! field needs only the modes whose fast mode number is ≥ 0, since the others are their complex conjugates. The modes
//! with one fast mode number form a sheet. Within a sheet, the modes with one middle mode number form a column along
//! the slow axis. A column is stored as two runs of rising |k|: the slow mode numbers 0, 1, 2, … and then −1, −2, ….
//! All modes of equal |k| form a shell, and share one propagator.
//!
//! A line (a grid with one dimension) needs only its modes 0, 1, 2, …. They are cut into columns of a single run each,
//! so that the threads can share the work.

use std::ops::Range;

use rustc_hash::FxHashMap;

use crate::Grid;

/// The most modes in a column of a line.
const RUN: usize = 1024;

#[derive(Debug, Clone, Copy)]
pub(crate) struct Column {
    /// The mode numbers along the fast and the middle axis.
    pub fast: i64,
    pub middle: i64,
    /// The first run holds the `depth` slow mode numbers from `first` on. If `first` is 0, a second run follows with
    /// the `depth` − 1 negative ones.
    pub first: i64,
    pub depth: usize,
    /// The index of the column's first mode in an array of all stored modes.
    pub offset: usize,
    /// The index of the column's first entry in `Band::shell_numbers`.
    shell_offset: usize,
}

impl Column {
    pub fn modes(&self) -> Range<usize> {
        self.offset..self.offset + self.depth + self.falling()
    }

    /// The index, within its sheet, of the column with this middle mode number. The order is 0, 1, −1, 2, −2, ….
    pub fn place(middle: i64) -> usize {
        (2 * middle.abs() - i64::from(middle > 0)) as usize
    }

    /// The length of the second run.
    pub fn falling(&self) -> usize {
        if self.first == 0 { self.depth - 1 } else { 0 }
    }

    /// The slow mode numbers, in storage order.
    pub fn slow_modes(&self) -> impl Iterator<Item = i64> + use<> {
        (self.first..self.first + self.depth as i64).chain((-(self.falling() as i64)..0).rev())
    }

    /// How many modes of the whole spectrum each stored mode stands for: 2 if its conjugate is not stored, else 1.
    pub fn weight(&self) -> f64 {
        if self.fast == 0 && self.first == 0 { 1.0 } else { 2.0 }
    }
}

#[derive(Debug)]
pub(crate) struct Band {
    pub grid: Grid,
    /// The columns of each sheet, with the middle modes in the order 0, 1, −1, 2, −2, ….
    pub sheets: Vec<Vec<Column>>,
    /// The number of modes stored.
    pub size: usize,
    /// |k| of each shell. The first is 0.
    pub shells: Vec<f64>,
    /// The shell of each mode in the first run of each column. Columns with opposite middle modes share their entries.
    shell_numbers: Vec<u32>,
}

/// Calls `visit(fast, middle, depth)` for each column with `middle` ≥ 0 and |k| < `cutoff`.
fn for_each_column(grid: &Grid, cutoff: f64, mut visit: impl FnMut(i64, i64, i64)) {
    let norm = grid.norm();
    let [fast_top, middle_top, slow_top] = grid.reorder(grid.highest_modes());
    let kept = |mode: [i64; 3]| norm(grid.reorder(mode)).sqrt() < cutoff;
    for fast in (0..=fast_top).take_while(|&fast| kept([fast, 0, 0])) {
        let mut top = slow_top;
        for middle in (0..=middle_top).take_while(|&middle| kept([fast, middle, 0])) {
            while !kept([fast, middle, top]) {
                top -= 1;
            }
            visit(fast, middle, top + 1);
        }
    }
}

/// How many modes of the whole spectrum have |k| < `cutoff`.
pub(crate) fn count_modes(grid: &Grid, cutoff: f64) -> usize {
    let mut count = 0;
    let signs = |mode: i64| if mode == 0 { 1 } else { 2 };
    for_each_column(grid, cutoff, |fast, middle, depth| {
        count += signs(fast) * signs(middle) * (2 * depth as usize - 1);
    });
    count
}

impl Band {
    /// The modes with |k| < `cutoff`, which is positive.
    pub fn new(grid: Grid, cutoff: f64) -> Self {
        if grid.is_line() {
            return Self::of_line(grid, count_modes(&grid, cutoff).div_ceil(2));
        }
        let mut sheets = Vec::<Vec<Column>>::new();
        let mut size = 0;
        let mut shells = Vec::new();
        let mut shell_numbers = Vec::new();
        let norm = grid.norm();
        let mut known = FxHashMap::<u64, u32>::default();
        for_each_column(&grid, cutoff, |fast, middle, depth| {
            if middle == 0 {
                sheets.push(Vec::new());
            }
            let shell_offset = shell_numbers.len();
            // Numbering shells as they come keeps neighbouring modes close in the shell tables.
            shell_numbers.extend((0..depth).map(|slow| {
                let square = norm(grid.reorder([fast, middle, slow]));
                // The hash needs varied low bits, but those of a whole number stored as f64 are zero. So swap the bytes.
                *known.entry(square.to_bits().swap_bytes()).or_insert_with(|| {
                    shells.push(square.sqrt());
                    (shells.len() - 1) as u32
                })
            }));
            for middle in [middle, -middle].into_iter().take(if middle == 0 { 1 } else { 2 }) {
                let column = Column {
                    fast,
                    middle,
                    first: 0,
                    depth: depth as usize,
                    offset: size,
                    shell_offset,
                };
                size = column.modes().end;
                sheets[fast as usize].push(column);
            }
        });
        Self { grid, sheets, size, shells, shell_numbers }
    }

    /// The band of the first `size` modes of a line. Each mode is a separate shell, and mode 0 a separate column.
    fn of_line(grid: Grid, size: usize) -> Self {
        let column = |first: usize| {
            let depth = if first == 0 { 1 } else { RUN.min(size - first) };
            Column {
                fast: 0,
                middle: 0,
                first: first as i64,
                depth,
                offset: first,
                shell_offset: first,
            }
        };
        let sheets = vec![[0].into_iter().chain((1..size).step_by(RUN)).map(column).collect()];
        let square = grid.norm()(grid.reorder([0, 0, 1]));
        let shells = (0..size as i64).map(|slow| ((slow * slow) as f64 * square).sqrt()).collect();
        Self { grid, sheets, size, shells, shell_numbers: (0..size as u32).collect() }
    }

    pub fn columns(&self) -> impl Iterator<Item = &Column> {
        self.sheets.iter().flatten()
    }

    /// The shell of each mode in a column's first run. The second run has this list without its first element.
    pub fn shells_of(&self, column: &Column) -> &[u32] {
        &self.shell_numbers[column.shell_offset..][..column.depth]
    }

    /// The wave vector and the shell of each mode of a column.
    pub fn modes_of(&self, column: &Column) -> impl Iterator<Item = ([f64; 3], usize)> {
        let unit = self.grid.reorder(self.grid.wave_vector([1; 3]));
        let shells = self.shells_of(column);
        let [fast, middle] = [column.fast as f64 * unit[0], column.middle as f64 * unit[1]];
        let first = column.first;
        column.slow_modes().map(move |slow| {
            let k = self.grid.reorder([fast, middle, slow as f64 * unit[2]]);
            (k, shells[(slow.abs() - first) as usize] as usize)
        })
    }
}

/// Cuts `data` into consecutive parts of the given lengths.
pub(crate) fn split<T>(mut data: &mut [T], lengths: impl Iterator<Item = usize>) -> Vec<&mut [T]> {
    lengths.filter_map(|length| data.split_off_mut(..length)).collect()
}
