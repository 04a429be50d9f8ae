use crate::{Completion, Completions, Context, FileKind, FolderEntry, Kind, Span};

/// Files and folders for the half-typed path at `path`, whose quotes are not part of the span. The
/// files whose name `fits` come first, then the folders. The file being edited is left out.
pub fn complete(
    text: &str,
    path: Span,
    offset: usize,
    context: &Context,
    fits: impl Fn(&str) -> bool,
) -> Completions {
    let offset = offset.clamp(path.start(), path.end());
    let start = text[path.start()..offset].rfind('/').map_or(0, |at| at + 1) + path.start();
    let end = text[offset..path.end()].find(['/', '\n']).map_or(path.end(), |at| offset + at);
    let typed = &text[start..offset];
    let folder = context.resolve(&text[path.start()..start]);
    let Some(folder) = folder.filter(|_| !typed.contains('\n')) else {
        return Completions::default();
    };
    let own_name = context.path.filter(|own| own.parent() == Some(&folder));
    let own_name = own_name.and_then(|own| own.file_name()?.to_str());
    let mut entries = context.files.list(&folder);
    entries.retain(|entry| {
        (typed.starts_with('.') || !entry.name.starts_with('.')) && Some(&*entry.name) != own_name
    });
    entries.sort_by_cached_key(|entry| match entry.kind {
        FileKind::Folder => 1,
        _ if fits(&entry.name) => 0,
        _ => 2,
    });
    let mut completions = Completions::new(Span::new(start, end), []);
    completions.add_matching(typed, entries, |entry| &entry.name, item);
    completions
}

impl Completions {
    /// [`paths::complete`](complete) for a path to a file of any kind.
    pub fn paths(text: &str, path: Span, offset: usize, context: &Context) -> Self {
        complete(text, path, offset, context, |_| true)
    }
}

fn item(entry: FolderEntry) -> Completion {
    match entry.kind {
        FileKind::Folder => Completion::new(entry.name + "/", Kind::Folder),
        _ => Completion::new(entry.name, Kind::File),
    }
}
