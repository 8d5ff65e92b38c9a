//! The one sort of this crate. It orders indices, so it is compiled once for all types of item.

/// The indices of `keys` in rising order of key. Equal keys keep their order.
pub(super) fn order_of(keys: &[u64]) -> Vec<usize> {
    order_by(keys.len(), &|a, b| keys[a] < keys[b])
}

/// The indices below `len`, in their order except where `before` asks otherwise.
pub(super) fn order_by(len: usize, before: &dyn Fn(usize, usize) -> bool) -> Vec<usize> {
    let mut order = vec![0; 2 * len];
    if len > 0 {
        let (order, spare) = order.split_at_mut(len);
        merge_sort(order, spare, 0, len, before);
    }
    order.truncate(len);
    order
}

/// Fills `order[start..end]` with those indices, sorted. Rising input and falling input, which are
/// common, both take few comparisons.
fn merge_sort(
    order: &mut [usize],
    spare: &mut [usize],
    start: usize,
    end: usize,
    before: &dyn Fn(usize, usize) -> bool,
) {
    if end - start == 1 {
        return order[start] = start;
    }
    let middle = (start + end) / 2;
    merge_sort(order, spare, start, middle, before);
    merge_sort(order, spare, middle, end, before);
    if !before(order[middle], order[middle - 1]) {
        return;
    }
    let falling = end - start == 2 || before(order[end - 1], order[start]);
    let mut place = start;
    while place < middle {
        spare[place] = order[place];
        place += 1;
    }
    let (mut left, mut right) = (start, middle);
    place = start;
    while left < middle {
        if right < end && (falling || before(order[right], spare[left])) {
            order[place] = order[right];
            right += 1;
        } else {
            order[place] = spare[left];
            left += 1;
        }
        place += 1;
    }
}
