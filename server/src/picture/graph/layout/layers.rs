//! The graph with a slot wherever an arrow passes a layer, so that every step joins neighbours.

#[derive(Clone, Copy, Debug, Default)]
pub struct Size {
    pub along: f64,
    pub across: f64,
}

/// An arrow between two boxes, by their indices.
pub struct Link {
    pub from: usize,
    pub to: usize,
    pub caption: Option<Size>,
}

/// A box, a caption or a passing arrow.
#[derive(Debug, Default)]
pub struct Slot {
    pub layer: usize,
    pub size: Size,
    pub is_box: bool,
    /// Of its middle, across the flow, from 0 at the picture's edge.
    pub position: f64,
    /// The slots that it is joined to, in the layers on either side.
    pub before: Vec<usize>,
    pub after: Vec<usize>,
}

pub struct Route {
    /// From the arrow's tail to its tip.
    pub slots: Vec<usize>,
    pub caption: Option<usize>,
}

pub struct Layers {
    /// The boxes come first, in the order that they were given.
    pub slots: Vec<Slot>,
    /// The slots of each layer, in their order across it.
    pub rows: Vec<Vec<usize>>,
    /// One for each link.
    pub routes: Vec<Route>,
}

impl Layers {
    /// Captions get a layer of their own, after the rank that their arrows start from.
    pub fn new(boxes: &[Size], links: &[Link], ranks: &[usize]) -> Self {
        let mut has_captions = vec![false; ranks.iter().max().map_or(0, |last| last + 1)];
        for link in links.iter().filter(|link| link.caption.is_some()) {
            has_captions[ranks[link.from].min(ranks[link.to])] = true;
        }
        let (mut layer_of_rank, mut count) = (Vec::new(), 0);
        for has_captions in has_captions {
            layer_of_rank.push(count);
            count += 1 + usize::from(has_captions);
        }
        let mut layers =
            Self { slots: Vec::new(), rows: vec![Vec::new(); count], routes: Vec::new() };
        for (&size, &rank) in boxes.iter().zip(ranks) {
            layers.add(Slot { layer: layer_of_rank[rank], size, is_box: true, ..Slot::default() });
        }
        links.iter().for_each(|link| layers.route(link));
        layers
    }

    fn add(&mut self, slot: Slot) -> usize {
        self.rows[slot.layer].push(self.slots.len());
        self.slots.push(slot);
        self.slots.len() - 1
    }

    fn route(&mut self, link: &Link) {
        if link.from == link.to {
            return self.routes.push(Route { slots: Vec::new(), caption: None });
        }
        let is_forward = self.slots[link.from].layer < self.slots[link.to].layer;
        let (first, last) = if is_forward { (link.from, link.to) } else { (link.to, link.from) };
        let (mut slots, mut size) = (vec![first], link.caption);
        for layer in self.slots[first].layer + 1..self.slots[last].layer {
            let size = size.take().unwrap_or_default();
            slots.push(self.add(Slot { layer, size, ..Slot::default() }));
        }
        slots.push(last);
        for step in slots.windows(2) {
            self.slots[step[0]].after.push(step[1]);
            self.slots[step[1]].before.push(step[0]);
        }
        let caption = link.caption.map(|_| slots[1]);
        if !is_forward {
            slots.reverse();
        }
        self.routes.push(Route { slots, caption });
    }

    /// Each slot's index in its row.
    pub fn places(&self) -> Vec<usize> {
        let mut places = vec![0; self.slots.len()];
        for (place, &slot) in self.rows.iter().flat_map(|row| row.iter().enumerate()) {
            places[slot] = place;
        }
        places
    }
}
