/// A genome that `reference=` can name without an import.
pub struct Genome {
    pub name: &'static str,
    /// Its other name, after the species and the assembly.
    pub alias: &'static str,
    pub organism: &'static str,
}

const fn genome(name: &'static str, alias: &'static str, organism: &'static str) -> Genome {
    Genome { name, alias, organism }
}

pub static GENOMES: &[Genome] = &[
    genome("hg19", "Homo_sapiens_GRCh37.p13", "human"),
    genome("hg38.p7", "Homo_sapiens_GRCh38.p7", "human"),
    genome("hg38.p10", "Homo_sapiens_GRCh38.p10", "human"),
    genome("mm10.p2", "Mus_musculus_GRCm38.p2", "mouse"),
    genome("mm10.p5", "Mus_musculus_GRCm38.p5", "mouse"),
    genome("rn5", "Rattus_norvegicus_Rnor_5.0", "rat"),
    genome("rn6", "Rattus_norvegicus_Rnor_6.0", "rat"),
    genome("bosTau4", "Bos_taurus_UMD3.1", "cow"),
    genome("canFam3", "Canis_familiaris_CanFam3.1", "dog"),
    genome("susScr11", "Sus_scrofa.Sscrofa11.1", "pig"),
    genome("gg4", "Gallus_gallus_Galgal4", "chicken"),
    genome("gg5", "Gallus_gallus_5.0", "chicken"),
    genome("dm5", "Drosophila_melanogaster_BDGP5", "fruit fly"),
    genome("dm6", "Drosophila_melanogaster_BDGP6", "fruit fly"),
    genome("ce10", "Caenorhabditis_elegans_WBcel235", "roundworm"),
    genome("sacCer3", "Saccharomyces_cerevisiae_R64-1-1", "baker's yeast"),
];
