//! What a [`Graph`](super::Graph) shows beyond its boxes and arrows.

#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct GraphStyle {
    /// The data flows down the page, not across it.
    pub runs_down: bool,
    /// The data of each node, by its index. It may be shorter than the nodes.
    pub figures: Vec<Option<Figure>>,
    /// A line beside the legend.
    pub note: Option<String>,
}

/// The values in a box. Bars and map share their colours, so the bars are the map's key.
#[derive(Clone, Debug, PartialEq)]
pub struct Figure {
    /// How many values lie in each of some equal stretches, from the lowest to the highest.
    pub histogram: Vec<usize>,
    /// Where the first stretch starts and the last ends.
    pub ends: [String; 2],
    pub map: Option<Map>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Map {
    pub columns: usize,
    /// Row by row from the top: the bar that each cell counts in, or none for no data.
    pub cells: Vec<Option<u8>>,
}
