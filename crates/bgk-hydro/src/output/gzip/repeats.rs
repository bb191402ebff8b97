//! A deflate encoder (RFC 1951) for bytes that are incompressible except for long repeats, such as the repeats in a
//! symmetric field or in runs of zeros.
//!
//! A general library spends its time on short matches and on Huffman codes for literals, which gain nothing here. This
//! encoder writes each long repeat as LZ77 matches in a block with the fixed Huffman codes, and the bytes between the
//! repeats as stored blocks. The evidence for using it in place of libdeflate at level 1 is the rows `deflate` of
//! `cargo xtask bench libraries`.

/// A shorter repeat does not pay for the headers of its block and the next.
const SHORTEST: usize = 16;
/// The longest match that deflate can encode.
const LONGEST: usize = 258;
/// The largest distance of a match that deflate can encode.
const WINDOW: usize = 1 << 15;
const HASH_BITS: u32 = 13;
/// Every eighth place is noted in the hash table, and every seventh is looked up in it. The two steps have no common
/// factor, so they meet within any repeat of 64 bytes.
const NOTING_STEP: usize = 8;
const SEEKING_STEP: usize = 7;

/// A hash table, from the hash of eight bytes to the last position at which it was noted.
#[derive(Default)]
pub(super) struct Repeats(Vec<u32>);

impl Repeats {
    /// Appends deflate blocks for `bytes` to `out`. No block is marked as final, and the last ends on a byte boundary,
    /// so another encoder can continue the stream.
    pub fn deflate(&mut self, bytes: &[u8], out: &mut Vec<u8>) {
        self.0.clear();
        self.0.resize(1 << HASH_BITS, 0);
        let word =
            |place: usize| bytes[place..].first_chunk().map_or(0, |word| u64::from_le_bytes(*word));
        let hash = |place: usize| {
            (word(place).wrapping_mul(0x9e37_79b9_7f4a_7c15) >> (64 - HASH_BITS)) as usize
        };
        let mut blocks = Blocks { out, bits: 0, count: 0, coded: false };
        let mut done = 0;
        let mut noted = 0;
        let mut place = 1;
        while place + SHORTEST <= bytes.len() {
            if noted < place {
                self.0[hash(noted)] = noted as u32;
                noted += NOTING_STEP;
            }
            let earlier = self.0[hash(place)] as usize;
            if word(earlier) == word(place) && place - earlier <= WINDOW {
                let before = bytes[..earlier].iter().rev().zip(bytes[done..place].iter().rev());
                let start = place - before.take_while(|(a, b)| a == b).count();
                let end = place + shared(&bytes[earlier..], &bytes[place..]);
                if end - start >= SHORTEST {
                    blocks.store(&bytes[done..start]);
                    blocks.repeat(end - start, place - earlier);
                    done = end;
                    noted = end;
                    place = end;
                    continue;
                }
            }
            place += SEEKING_STEP;
        }
        blocks.store(&bytes[done..]);
        if blocks.coded {
            blocks.begin_stored(0);
        }
    }
}

/// The length of the common prefix of `a` and `b`.
fn shared(a: &[u8], b: &[u8]) -> usize {
    let words = a.as_chunks::<8>().0.iter().zip(b.as_chunks::<8>().0);
    let whole = 8 * words.take_while(|(a, b)| a == b).count();
    whole + a[whole..].iter().zip(&b[whole..]).take_while(|(a, b)| a == b).count()
}

struct Blocks<'a> {
    out: &'a mut Vec<u8>,
    /// `count` bits that do not fill a byte yet.
    bits: u32,
    count: u32,
    /// Whether a block with the fixed Huffman codes is open.
    coded: bool,
}

impl Blocks<'_> {
    fn put(&mut self, value: u32, count: u32) {
        self.bits |= value << self.count;
        self.count += count;
        while self.count >= 8 {
            self.out.push(self.bits as u8);
            self.bits >>= 8;
            self.count -= 8;
        }
    }

    /// Writes a Huffman code. Deflate packs codes from the most significant bit, and other numbers from the least.
    fn put_code(&mut self, code: u32, count: u32) {
        self.put(code.reverse_bits() >> (32 - count), count);
    }

    /// Ends any open Huffman block, and writes the header of a stored block of `length` bytes.
    fn begin_stored(&mut self, length: u16) {
        if std::mem::take(&mut self.coded) {
            self.put_code(0, 7);
        }
        self.put(0, 3);
        self.put(0, (8 - self.count) % 8);
        self.out.extend([length, !length].map(u16::to_le_bytes).as_flattened());
    }

    fn store(&mut self, bytes: &[u8]) {
        for block in bytes.chunks(u16::MAX.into()) {
            self.begin_stored(block.len() as u16);
            self.out.extend_from_slice(block);
        }
    }

    /// Writes a repeat of `length` bytes from `distance` bytes back, as one or more matches.
    fn repeat(&mut self, mut length: usize, distance: usize) {
        if !std::mem::replace(&mut self.coded, true) {
            self.put(0b010, 3);
        }
        while length > 0 {
            // The shortest match is three bytes, so a split must leave at least three.
            let piece = if length > LONGEST { LONGEST.min(length - 3) } else { length };
            let (code, extra, count) =
                if piece == LONGEST { (28, 0, 0) } else { ranged(piece - 3, 2) };
            if code < 23 {
                self.put_code(code + 1, 7)
            } else {
                self.put_code(0b1100_0000 + code - 23, 8)
            }
            self.put(extra, count);
            let (code, extra, count) = ranged(distance - 1, 1);
            self.put_code(code, 5);
            self.put(extra, count);
            length -= piece;
        }
    }
}

/// Deflate's code for `value`, the value of its extra bits, and their number. Each doubling of `value` has 2^`fine`
/// codes: `fine` is 2 for lengths and 1 for distances.
fn ranged(value: usize, fine: u32) -> (u32, u32, u32) {
    let value = value as u32;
    let count = value.max(1).ilog2().saturating_sub(fine);
    ((count << fine) + (value >> count), value & ((1 << count) - 1), count)
}
