//! How far along the flow each box stands.

use super::layers::Link;

/// Every link leads to a higher rank, but for one in each cycle, which leads to a lower.
pub fn ranks(count: usize, links: &[Link]) -> Vec<usize> {
    let order = flow_order(count, links);
    let mut turns = vec![0; count];
    order.iter().enumerate().for_each(|(turn, &node)| turns[node] = turn);
    let (mut before, mut after) = (vec![Vec::new(); count], vec![Vec::new(); count]);
    for &Link { from, to, .. } in links.iter().filter(|link| link.from != link.to) {
        let (first, last) = if turns[from] < turns[to] { (from, to) } else { (to, from) };
        after[first].push(last);
        before[last].push(first);
    }
    let mut ranks = vec![0_usize; count];
    for &node in &order {
        ranks[node] = before[node].iter().map(|&input| ranks[input] + 1).max().unwrap_or(0);
    }
    // A box moves up to what reads it, and draws after it the inputs that it alone reads.
    for &node in order.iter().rev() {
        let shared = before[node].iter().filter(|&&input| after[input].len() > 1).count();
        let reader = after[node].iter().map(|&reader| ranks[reader]).min();
        if let Some(reader) = reader.filter(|_| shared <= after[node].len()) {
            ranks[node] = reader - 1;
        }
    }
    ranks
}

/// Each box after its inputs, as far as cycles allow.
fn flow_order(count: usize, links: &[Link]) -> Vec<usize> {
    let mut inputs = vec![Vec::new(); count];
    links.iter().for_each(|link| inputs[link.to].push(link.from));
    let (mut order, mut is_seen) = (Vec::with_capacity(count), vec![false; count]);
    for root in (0..count).rev() {
        let is_new = !std::mem::replace(&mut is_seen[root], true);
        let mut path = Vec::from_iter(is_new.then_some(root));
        while let Some(&node) = path.last() {
            match inputs[node].pop() {
                Some(input) if !std::mem::replace(&mut is_seen[input], true) => path.push(input),
                Some(_) => {}
                None => order.extend(path.pop()),
            }
        }
    }
    order
}
