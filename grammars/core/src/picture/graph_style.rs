//! What a [`Graph`](super::Graph) shows beyond its boxes and arrows.

#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct GraphStyle {
    /// The data flows down the page, not across it.
    pub runs_down: bool,
}
