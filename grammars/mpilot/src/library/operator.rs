/// What a built-in command does. Commands that differ in their weights alone, or in being cut off at
/// -1 and 1, share one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Operator {
    Read,
    ReadMany,
    Write,
    Copy,
    Minus,
    Divide,
    Sum,
    Mean,
    Multiply,
    Lowest,
    Highest,
    Normalize,
    /// From 1 down to 0.
    Cost,
    ZScore,
    Categories,
    Curve,
    MeanToMid,
    CurveZScore,
    ToFuzzy,
    Binary,
    FromFuzzy,
    Not,
    XOr,
    Selected,
    EmdsAnd,
}

impl Operator {
    pub(super) fn of(command: &str) -> Option<Self> {
        Some(match command {
            "EEMSRead" => Self::Read,
            "READMULTI" => Self::ReadMany,
            "EEMSWrite" => Self::Write,
            "Copy" => Self::Copy,
            "AMinusB" => Self::Minus,
            "ADividedByB" => Self::Divide,
            "Sum" | "WeightedSum" => Self::Sum,
            "Mean" | "WeightedMean" | "FuzzyUnion" | "FuzzyWeightedUnion" => Self::Mean,
            "Multiply" => Self::Multiply,
            "Minimum" | "FuzzyAnd" => Self::Lowest,
            "Maximum" | "FuzzyOr" => Self::Highest,
            "Normalize" | "SCORERANGEBENEFIT" => Self::Normalize,
            "SCORERANGECOST" => Self::Cost,
            "NormalizeZScore" | "CvtToFuzzyZScore" => Self::ZScore,
            "NormalizeCat" | "CvtToFuzzyCat" => Self::Categories,
            "NormalizeCurve" | "CvtToFuzzyCurve" => Self::Curve,
            "NormalizeMeanToMid" | "CvtToFuzzyMeanToMid" => Self::MeanToMid,
            "NormalizeCurveZScore" | "CvtToFuzzyCurveZScore" => Self::CurveZScore,
            "CvtToFuzzy" => Self::ToFuzzy,
            "CvtToBinary" => Self::Binary,
            "CvtFromFuzzy" => Self::FromFuzzy,
            "FuzzyNot" => Self::Not,
            "FuzzyXOr" => Self::XOr,
            "FuzzySelectedUnion" => Self::Selected,
            "EMDSAND" | "WTDEMDSAND" => Self::EmdsAnd,
            _ => return None,
        })
    }

    pub fn reads(self) -> bool {
        matches!(self, Self::Read | Self::ReadMany)
    }
}
