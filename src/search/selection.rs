//! Which cell to fill next: minimum remaining values and its tie-breaks.

use std::cmp::{Ordering, Reverse};

use super::board::{Board, Site};
use super::{Selection, Tie};

/// The empty cell with the lowest `count`, or `None` on a full board.
pub fn fewest(board: &Board, tie: Tie, count: impl Fn(Site) -> usize) -> Option<(Site, Selection)> {
    if tie == Tie::Degree {
        return by_degree(board, count);
    }
    let (mut best, mut lowest) = (None, usize::MAX);
    for site in board.empty() {
        let count = count(site);
        best = match (count.cmp(&lowest), tie) {
            (Ordering::Less, _) if count == 1 => return Some((site, Selection::Single)),
            (Ordering::Less, _) => Some((site, Selection::Fewest)),
            (Ordering::Equal, Tie::Last) => Some((site, Selection::LastOfTied)),
            (Ordering::Equal, _) => best.map(|(first, _)| (first, Selection::FirstOfTied)),
            (Ordering::Greater, _) => best,
        };
        lowest = lowest.min(count);
    }
    best
}

fn by_degree(board: &Board, count: impl Fn(Site) -> usize) -> Option<(Site, Selection)> {
    let mut sites: Vec<Site> = board.empty().collect();
    let reason = if keep_lowest(&mut sites, count) {
        Selection::Fewest
    } else if keep_lowest(&mut sites, |site| Reverse(site.signs())) {
        Selection::MostSigns
    } else if keep_lowest(&mut sites, |site| Reverse(board.empty_peers(site.cell).count())) {
        Selection::MostEmptyPeers
    } else {
        Selection::FirstOfTied
    };
    Some((*sites.first()?, reason))
}

/// Keeps the sites with the lowest `key`, and says whether that leaves a single one.
fn keep_lowest<K: Ord>(sites: &mut Vec<Site>, key: impl Fn(Site) -> K) -> bool {
    let lowest = sites.iter().map(|&site| key(site)).min();
    sites.retain(|&site| Some(key(site)) == lowest);
    sites.len() == 1
}
