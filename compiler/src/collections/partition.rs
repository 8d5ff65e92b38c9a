//! Splits items into the coarsest groups that a series of sets cannot tell apart.

pub(crate) struct Partition {
    groups: Vec<u32>,
    /// For each group: the round in which it last split, and the group that split off.
    splits: Vec<(u32, u32)>,
    round: u32,
}

impl Partition {
    pub fn new(items: usize) -> Self {
        Self { groups: vec![0; items], splits: vec![(0, 0)], round: 0 }
    }

    /// Starts from the group of each item, numbered below `count`.
    pub fn from_groups(groups: &[u32], count: usize) -> Self {
        Self { groups: groups.to_vec(), splits: vec![(0, 0); count], round: 0 }
    }

    /// Parts `members` from the other items of their groups.
    pub fn split(&mut self, members: &[u32]) {
        self.round += 1;
        for &member in members {
            let group = &mut self.groups[member as usize];
            let old = *group as usize;
            let (round, mut new) = self.splits[old];
            if round != self.round {
                new = self.splits.len() as u32;
                self.splits[old] = (self.round, new);
                self.splits.push((0, 0));
            }
            *group = new;
        }
    }

    /// The group of each item, and the first item of each group. Groups are in order of that item.
    pub fn finish(mut self) -> (Vec<u32>, Vec<u32>) {
        let mut numbers = vec![u32::MAX; self.splits.len()];
        let mut firsts = Vec::new();
        for (item, group) in self.groups.iter_mut().enumerate() {
            let number = &mut numbers[*group as usize];
            if *number == u32::MAX {
                *number = firsts.len() as u32;
                firsts.push(item as u32);
            }
            *group = *number;
        }
        (self.groups, firsts)
    }
}
