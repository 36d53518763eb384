//! The whole page as one file, which needs no server.

use std::fs;
use std::path::Path;

use anyhow::{Context, Result};
use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use miniz_oxide::deflate::compress_to_vec_zlib;

/// What `files.js` is asked for.
const PACKED: [&str; 3] = ["primecover_bg.wasm", "primecover.js", "worker.js"];
/// These scripts are not imported by the page.
const WORKERS: [&str; 2] = ["offline.js", "worker.js"];
/// It may ask nothing of any network.
const POLICY: &str = "default-src 'none'; script-src 'unsafe-inline' data: blob: 'wasm-unsafe-eval'; \
                      style-src 'unsafe-inline'; img-src data:; base-uri 'none'";

/// Writes `primecover.html` into the folder that holds the page.
pub fn write(folder: &Path) -> Result<()> {
    let read = |name: &str| fs::read_to_string(folder.join(name)).context(name.to_owned());
    let mut packed = String::new();
    for name in PACKED {
        let text = STANDARD.encode(compress_to_vec_zlib(&fs::read(folder.join(name))?, 9));
        packed +=
            &format!("<script type=\"application/octet-stream\" id=\"{name}\">{text}</script>\n");
    }
    let scripts = format!(
        "<script type=\"importmap\">{}</script>\n<script type=\"module\">import \"page/main.js\";</script>",
        import_map(folder)?
    );
    let changes = [
        (
            "default-src 'self'; script-src 'self' blob: 'wasm-unsafe-eval'; img-src data:; base-uri 'none'",
            POLICY.into(),
        ),
        ("<title>", "<meta name=\"primecover-link\" content=\"\" />\n<title>".into()),
        (
            r#"<link rel="stylesheet" href="style.css" />"#,
            format!("<style>{}</style>", read("style.css")?),
        ),
        (
            r#"<link rel="preload" href="primecover_bg.wasm" as="fetch" crossorigin />"#,
            String::new(),
        ),
        (r#"<script type="module" src="main.js"></script>"#, scripts),
        (
            ", and an address that begins with http or https.",
            ". If this is a preview, save the file and open it in a browser.".into(),
        ),
        ("</body>", packed + "</body>"),
    ];
    let mut page = read("index.html")?;
    for (old, new) in changes {
        let (before, after) =
            page.split_once(old).with_context(|| format!("index.html lacks {old}"))?;
        page = format!("{before}{new}{after}");
    }
    Ok(fs::write(folder.join("primecover.html"), page)?)
}

/// A script at a `data:` address has no folder, so the scripts import each other by bare names.
fn import_map(folder: &Path) -> Result<String> {
    let mut imports = Vec::new();
    for entry in fs::read_dir(folder)? {
        let name = entry?.file_name().to_string_lossy().into_owned();
        if name.ends_with(".js") && !WORKERS.contains(&name.as_str()) {
            let script =
                fs::read_to_string(folder.join(&name))?.replace("from \"./", "from \"page/");
            imports.push(format!(
                "\"page/{name}\": \"data:text/javascript;charset=utf-8;base64,{}\"",
                STANDARD.encode(script)
            ));
        }
    }
    imports.sort();
    Ok(format!("{{\"imports\": {{{}}}}}", imports.join(",\n")))
}
