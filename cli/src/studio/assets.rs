//! The page's files, which are part of the binary.

macro_rules! embed {
    ($($name:literal,)*) => {
        &[$(($name, include_str!(concat!("../../studio/page/", $name)))),*]
    };
}

const PAGE: &str = include_str!("../../studio/page/index.html");

const ASSETS: &[(&str, &str)] = embed![
    "app.js",
    "bench.js",
    "colours.js",
    "dom.js",
    "excerpts.js",
    "files.js",
    "header.js",
    "icon.svg",
    "main.js",
    "pane.js",
    "panels.js",
    "pipeline.js",
    "problems.js",
    "queries.js",
    "storage.js",
    "stored.js",
    "styles/editor.css",
    "styles/frame.css",
    "styles/theme.css",
    "styles/views.css",
    "styles/widgets.css",
    "toasts.js",
    "totals.js",
    "util.js",
    "views/automata.js",
    "views/conflicts.js",
    "views/sets.js",
    "views/states.js",
    "views/stepper.js",
    "views/table.js",
    "views/tokens.js",
    "views/transforms.js",
    "views/tree.js",
    "widgets/controls.js",
    "widgets/editor.js",
    "widgets/graph-picture.js",
    "widgets/grid.js",
    "widgets/layered.js",
    "widgets/splitter.js",
    "widgets/state-browser.js",
    "widgets/tree-picture.js",
    "widgets/viewport.js",
];

/// The media type and the content of what is at `path`.
pub fn find(path: &str) -> Option<(&'static str, &'static str)> {
    if path == "/" {
        return Some(("text/html; charset=utf-8", PAGE));
    }
    let name = path.strip_prefix("/assets/")?;
    let (_, content) = ASSETS.iter().find(|(known, _)| *known == name)?;
    let kind = match name.rsplit('.').next() {
        Some("css") => "text/css; charset=utf-8",
        Some("svg") => "image/svg+xml",
        _ => "text/javascript; charset=utf-8",
    };
    Some((kind, content))
}
