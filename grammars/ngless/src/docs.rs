//! The library's tables as documentation.

use pentaglot_core::Doc;
use pentaglot_core::wording::{list, quote};

use crate::library::outside::OutsideModule;
use crate::library::{
    Catalogue, Constant, Function, Genome, Keyword, Library, Lifetime, Module, Parameter,
};
use crate::types::Type;
use crate::version::Version;

/// The parameters that are worth showing in this script.
pub fn offered<'a>(
    function: &'a Function,
    library: &Library,
) -> impl Iterator<Item = &'a Parameter> {
    let is_offered =
        |it: &&Parameter| it.is_positional || (!it.summary.is_empty() && library.has(&it.lifetime));
    function.parameters.iter().filter(is_offered)
}

/// `min_quality: Integer`, `keep_singles: Bool = True`, `singles?: String`.
pub fn label(parameter: &Parameter) -> String {
    let types: Vec<String> = parameter.types.iter().map(Type::to_string).collect();
    let (name, types) = (&parameter.name, types.join(" | "));
    match &parameter.default {
        Some(default) => format!("{name}: {types} = {default}"),
        None if parameter.is_required => format!("{name}: {types}"),
        None => format!("{name}?: {types}"),
    }
}

/// ` -> Counts`, or nothing.
pub fn arrow(function: &Function, library: &Library) -> String {
    match library.result(function) {
        Type::NOTHING => String::new(),
        result => format!(" -> {result}"),
    }
}

pub fn function(function: &Function, library: &Library) -> Doc {
    const WIDTH: usize = 60;
    let labels: Vec<String> = offered(function, library).map(label).collect();
    let parameters = match labels.join(", ") {
        short if short.len() <= WIDTH => short,
        _ => format!("\n    {}\n", labels.join(",\n    ")),
    };
    let receiver = function.receiver.map(|of| format!("{of}.")).unwrap_or_default();
    let heading = format!("{receiver}{}({parameters}){}", function.name, arrow(function, library));
    let doc = Doc::new().code(heading).prose(&*function.summary).prose(origin(function.module));
    let doc = doc.prose(history(&function.lifetime));
    if function.example.is_empty() { doc } else { doc.example(function.example) }
}

pub fn parameter(parameter: &Parameter) -> Doc {
    let choices = parameter.choices().iter().map(|(name, meaning)| choice(name, meaning));
    Doc::new().prose(&*parameter.summary).bullets(choices).prose(history(&parameter.lifetime))
}

pub fn choice(name: &str, meaning: &str) -> String {
    let symbol = quote(&format!("{{{name}}}"));
    if meaning.is_empty() { symbol } else { format!("{symbol}: {meaning}") }
}

pub fn keyword(keyword: &Keyword) -> Doc {
    Doc::new().prose(keyword.summary).example(keyword.example)
}

pub fn constant(constant: &Constant) -> Doc {
    let doc =
        Doc::new().code(format!("{}: {}", constant.name, constant.of)).prose(constant.summary);
    doc.prose(origin(constant.module)).example(constant.example)
}

pub fn genome(genome: &Genome) -> Doc {
    let Genome { name, alias, organism } = genome;
    Doc::new().prose(format!("The built-in genome of the {organism}, called `{name}` or `{alias}`. NGLess fetches it when it is first used."))
}

pub fn module(module: &Module, library: &Library) -> Doc {
    let own =
        library.functions().filter(|it| it.module == Some(module.name) && !it.summary.is_empty());
    let own = own.filter(|it| library.has(&it.lifetime));
    Doc::new().prose(module.summary).bullets(own.map(|function| quote(&function.name)))
}

pub fn catalogue(catalogue: &Catalogue) -> Doc {
    let references = list(catalogue.references.iter().map(|it| quote(it)), "or");
    Doc::new().prose(catalogue.summary).prose(format!(
        "NGLess fetches it when it is first used. `reference` can then be {references}."
    ))
}

pub fn outside_module(module: &OutsideModule) -> Doc {
    let functions = module.functions.iter().map(|it| format!("function {}", quote(&it.name)));
    let references = module.references.iter().map(|it| format!("reference {}", quote(&it.name)));
    Doc::new().text(&module.title).bullets(functions.chain(references))
}

fn origin(module: Option<&str>) -> String {
    module.map(|module| format!("From the module `{module}`.")).unwrap_or_default()
}

fn history(lifetime: &Lifetime) -> String {
    match (lifetime.removed, lifetime.deprecated) {
        (Some(removed), Some((since, instead))) => {
            format!("Deprecated from version {since} and gone in {removed}: use `{instead}`.")
        }
        (Some(removed), None) => format!("Gone in version {removed}."),
        _ if lifetime.since > Version::FIRST => format!("Since version {}.", lifetime.since),
        _ => String::new(),
    }
}
