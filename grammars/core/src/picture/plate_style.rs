//! What [plate maps](super::PlateMap) show beyond their wells.

#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct PlateStyle {}
