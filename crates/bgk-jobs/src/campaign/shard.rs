//! One share of a campaign.

use std::path::Path;
use std::str::FromStr;

use crate::failure::Outcome;
use crate::host::lock::Lock;

/// Every `count`th case, from case `index` on.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Shard {
    /// The first case, from 0.
    pub index: usize,
    /// The number of shards.
    pub count: usize,
}

impl Shard {
    /// All cases.
    pub const WHOLE: Self = Self { index: 0, count: 1 };

    /// Takes this shard's lock in `folder`, unless a running shard shares one of the `cases` with it.
    /// Shards must call this one at a time.
    pub(crate) fn lock(self, folder: &Path, cases: usize) -> Outcome<Lock> {
        let take = |shard: Self| {
            Lock::take_part(
                &folder.join(format!("shard-{}-of-{}", shard.index, shard.count)),
                folder,
            )
        };
        let others = folder.read_dir().into_iter().flatten().filter_map(|entry| {
            let name = entry.ok()?.file_name().into_string().ok()?;
            name.strip_prefix("shard-")?
                .strip_suffix(".lock")?
                .replace("-of-", "/")
                .parse::<Self>()
                .ok()
        });
        let shares = |other: &Self| {
            (self.index..cases).step_by(self.count).any(|case| case % other.count == other.index)
        };
        // Taking and dropping the lock of each overlapping shard fails if that shard is still running.
        Vec::from_iter(others.filter(shares))
            .into_iter()
            .try_for_each(|other| take(other).map(drop))?;
        take(self)
    }
}

impl FromStr for Shard {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let numbers = text
            .split_once('/')
            .and_then(|(i, n)| Some((i.trim().parse().ok()?, n.trim().parse().ok()?)));
        let shard = numbers
            .filter(|(index, count)| index < count)
            .map(|(index, count)| Self { index, count });
        shard.ok_or("write I/N with I from 0 to N − 1, such as 0/4")
    }
}
