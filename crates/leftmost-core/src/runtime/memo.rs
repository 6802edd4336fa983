//! A table from numbers to numbers, for results that are looked up far more often than they are made.

/// Open addressing. The key 0 marks a free slot, and cannot be used.
pub(crate) struct Memo {
    slots: Vec<(u64, u32)>,
    count: usize,
}

impl Default for Memo {
    fn default() -> Self {
        Self {
            slots: vec![(0, 0); 256],
            count: 0,
        }
    }
}

impl Memo {
    pub(crate) fn len(&self) -> usize {
        self.count
    }

    /// The slot that has the key, or else the free one where it belongs.
    #[inline(always)]
    fn place(&self, key: u64) -> usize {
        let mask = self.slots.len() - 1;
        let mut index =
            ((key ^ key >> 29).wrapping_mul(0x9E37_79B9_7F4A_7C15) >> 32) as usize & mask;
        while self.slots[index].0 != key && self.slots[index].0 != 0 {
            index = (index + 1) & mask;
        }
        index
    }

    #[inline(always)]
    pub(crate) fn get(&self, key: u64) -> Option<u32> {
        let (found, value) = self.slots[self.place(key)];
        (found == key).then_some(value)
    }

    pub(crate) fn insert(&mut self, key: u64, value: u32) {
        let place = self.place(key);
        if self.slots[place].0 == key {
            self.slots[place].1 = value;
            return;
        }
        self.count += 1;
        // A small table is kept sparse, so that a key is nearly always in the first slot tried.
        let slots_a_key = if self.slots.len() < 1 << 17 { 6 } else { 2 };
        if slots_a_key * self.count > self.slots.len() {
            let larger = vec![(0, 0); 2 * self.slots.len()];
            for slot in std::mem::replace(&mut self.slots, larger)
                .into_iter()
                .filter(|slot| slot.0 != 0)
            {
                let place = self.place(slot.0);
                self.slots[place] = slot;
            }
        }
        let place = self.place(key);
        self.slots[place] = (key, value);
    }
}
