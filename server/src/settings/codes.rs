use pentaglot_core::Code;

pentaglot_core::codes! {
    SYNTAX = Code::error("settings/syntax", "`pentaglot.toml` cannot be read")
        .cause("The file is not valid TOML, so none of its settings is used.")
        .example("[plate]\nreagents = stock.csv\n", "[plate]\nreagents = \"stock.csv\"\n");
    UNKNOWN_KEY = Code::warning("settings/unknown-key", "The setting or code does not exist")
        .cause("It is probably misspelt, and has no effect. The other settings are used.")
        .example("[plate]\nsise = 96\n", "[plate]\nsize = 96\n");
    BAD_VALUE = Code::error("settings/bad-value", "The setting cannot have this value")
        .cause("The setting is not used. The others are.")
        .example("[plate]\nsize = 100\n", "[plate]\nsize = 96\n");
}
