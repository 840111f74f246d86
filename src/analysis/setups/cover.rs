//! The fewest items that meet each of some needs.

/// The search gives up after this many steps, with the best that it has. Real parts take a few dozen.
const MOST_STEPS: usize = 2_000;

/// Each need lists the items that would meet it, one at least. Among equals, the lower numbers win.
pub(super) fn fewest(mut needs: Vec<Vec<usize>>) -> Vec<usize> {
    needs.sort_unstable_by(|a, b| (a.len(), a).cmp(&(b.len(), b)));
    needs.dedup();
    let needs = Vec::from_iter(needs.iter().map(Vec::as_slice));
    let mut search = Search { best: greedily(&needs), chosen: Vec::new(), steps: 0 };
    search.improve(&needs);
    search.best
}

/// For the narrowest need that is open, the item that meets the most.
fn greedily(needs: &[&[usize]]) -> Vec<usize> {
    let (mut open, mut chosen) = (needs.to_vec(), Vec::new());
    let worth = |open: &[&[usize]], item: &usize| open.iter().filter(|need| need.contains(item)).count();
    while let Some(&item) = open.first().and_then(|need| need.iter().rev().max_by_key(|item| worth(&open, item))) {
        open.retain(|need| !need.contains(&item));
        chosen.push(item);
    }
    chosen
}

struct Search {
    best: Vec<usize>,
    chosen: Vec<usize>,
    steps: usize,
}

impl Search {
    /// It goes no deeper than it takes steps.
    fn improve(&mut self, open: &[&[usize]]) {
        let Some(narrowest) = open.first() else { return self.best.clone_from(&self.chosen) };
        for item in *narrowest {
            if self.chosen.len() + 1 >= self.best.len() || self.steps >= MOST_STEPS {
                return;
            }
            self.steps += 1;
            self.chosen.push(*item);
            self.improve(&Vec::from_iter(open.iter().copied().filter(|need| !need.contains(item))));
            self.chosen.pop();
        }
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn the_item_that_meets_most_needs_is_passed_over_when_two_others_meet_all() {
        let needs = [[0, 1], [0, 2], [0, 3], [0, 4]].map(|[all, own]| vec![all, 1 + own % 2, 10 + own]);
        let narrow = [vec![0, 1], vec![1, 5, 6], vec![2, 7, 8]];
        assert_eq!(super::fewest([&needs[..], &narrow[..]].concat()), [1, 2]);
    }
}
