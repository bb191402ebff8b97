//! Compresses one chunk into the format of HDF5's shuffle and deflate filters: a zlib stream of the first byte of every
//! value, then the second byte of every value, and so on.

use bgk_special::support::Control;
use bgk_special::vectorised;
use libdeflater::{CompressionLvl, Compressor};

use super::repeats::Repeats;

/// Up to this gzip level, the low bytes of the numbers are treated as noise, and only their long repeats are compressed.
const QUICK: u8 = 4;
/// The number of high bytes, which hold the sign, the exponent and the first digits. They come last in the stream.
const HIGH_BYTES: usize = 2;
/// The zlib header, for deflate with a window of 32 KiB.
const HEADER: [u8; 2] = [0x78, 0x01];

#[derive(Default)]
pub(super) struct Packer {
    plain: Vec<u8>,
    shuffled: Vec<u8>,
    deflated: Vec<u8>,
    repeats: Repeats,
    /// Created on first use, so a packer must always be used with the same level.
    compressor: Option<Compressor>,
}

impl Packer {
    /// The input buffer, resized to `count` values of `width` bytes, for the caller to fill.
    pub fn plain(&mut self, [count, width]: [usize; 2]) -> &mut [u8] {
        self.plain.resize(count * width, 0);
        &mut self.plain
    }

    /// Replaces `packed` by the zlib stream of the values in the input buffer.
    pub fn pack(&mut self, width: usize, level: u8, packed: &mut Vec<u8>) {
        let Self { plain, shuffled, deflated, repeats, compressor } = self;
        shuffled.resize(plain.len(), 0);
        match width {
            8 => vectorised!(shuffle(plain, shuffled, u64::from_le_bytes)),
            4 => {
                vectorised!(shuffle(plain, shuffled, |bytes| u32::from_le_bytes(bytes).into()))
            }
            _ => shuffled.copy_from_slice(plain),
        }
        let is_quick = level <= QUICK;
        let effort = if is_quick { 1 } else { level };
        let has_noise = is_quick && !Control::Deflate.is_on();
        let noisy = if has_noise { width.saturating_sub(HIGH_BYTES) } else { 0 };
        let (low, high) = shuffled.split_at(shuffled.len() / width * noisy);
        packed.clear();
        packed.extend(HEADER);
        repeats.deflate(low, packed);

        let compressor = compressor.get_or_insert_with(|| {
            Compressor::new(CompressionLvl::new(effort.into()).unwrap_or_default())
        });
        deflated.resize(compressor.deflate_compress_bound(high.len()), 0);
        let length = compressor
            .deflate_compress(high, deflated)
            .expect("the buffer has the size that the library asks for");
        packed.extend_from_slice(&deflated[..length]);
        packed.extend(libdeflater::adler32(shuffled).to_be_bytes());
    }
}

/// The first byte of every value, then the second, and so on.
#[inline(always)]
fn shuffle<const WIDTH: usize>(
    plain: &[u8],
    shuffled: &mut [u8],
    word: impl Fn([u8; WIDTH]) -> u64,
) {
    const IN_CACHE: usize = 1024;
    let values = plain.as_chunks::<WIDTH>().0;
    for (number, block) in values.chunks(IN_CACHE).enumerate() {
        for rank in 0..WIDTH {
            for (byte, &value) in
                shuffled[rank * values.len() + number * IN_CACHE..].iter_mut().zip(block)
            {
                *byte = (word(value) >> (8 * rank)) as u8;
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    /// Noise, with copies of any length from any distance, runs among them.
    fn bytes() -> impl Strategy<Value = Vec<u8>> {
        let length = || prop_oneof![0..40usize, 250..270usize, 500..530usize, 0..100_000usize];
        let distance = prop_oneof![1..9usize, 1..2000usize, 32_760..32_776usize, 1..40_000usize];
        (any::<u64>(), prop::collection::vec((length(), length(), distance), 0..8)).prop_map(
            |(mut state, pieces)| {
                let mut bytes = vec![7];
                for (noise, copied, distance) in pieces {
                    for _ in 0..noise {
                        state = state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
                        bytes.push((state >> 56) as u8);
                    }
                    (0..copied)
                        .for_each(|_| bytes.push(bytes[bytes.len().saturating_sub(distance)]));
                }
                bytes
            },
        )
    }

    proptest! {
        #![proptest_config(bgk_reference::seeded(300))]

        #[test]
        fn a_library_inflates_any_stream_to_the_shuffled_bytes(
            mut shuffled in bytes(), width in prop::sample::select(vec![1, 4, 8]), level in 1..=6u8,
        ) {
            let count = shuffled.len().div_ceil(width);
            shuffled.resize(count * width, 0);
            let mut packer = Packer::default();
            let mut packed = vec![1];
            let mut inflated = vec![0; count * width];
            for (n, byte) in packer.plain([count, width]).iter_mut().enumerate() {
                *byte = shuffled[n % width * count + n / width];
            }
            packer.pack(width, level, &mut packed);
            let length = libdeflater::Decompressor::new().zlib_decompress(&packed, &mut inflated);
            prop_assert!(length == Ok(shuffled.len()) && inflated == shuffled);
            prop_assert!(packed.len() <= shuffled.len() + shuffled.len() / 1000 + 32);
        }
    }
}
