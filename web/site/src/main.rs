//! The two steps of `scripts/web` that Cargo doesn't do. They are in Rust so that the script needs
//! nothing else.

use std::fs::File;
use std::net::Ipv4Addr;
use std::path::Path;

use anyhow::{Context, Result, anyhow, bail};
use tiny_http::{Header, Response, Server};
use wasm_bindgen_cli_support::Bindgen;

fn main() -> Result<()> {
    let arguments = Vec::from_iter(std::env::args().skip(1));
    match Vec::from_iter(arguments.iter().map(String::as_str))[..] {
        ["bind", module, folder] => bind(module.as_ref(), folder.as_ref()),
        ["serve", folder, port] => {
            serve(folder.as_ref(), port.parse().with_context(|| format!("`{port}` is no port"))?)
        }
        _ => bail!("usage: primecover-site bind MODULE FOLDER | serve FOLDER PORT"),
    }
}

/// Writes the module as a browser loads it, with the script that binds it and that script's types.
fn bind(module: &Path, folder: &Path) -> Result<()> {
    let mut bindgen = Bindgen::new();
    bindgen.input_path(module).web(true)?.typescript(true);
    bindgen.remove_name_section(true).remove_producers_section(true).generate(folder)
}

fn serve(folder: &Path, port: u16) -> Result<()> {
    let server = Server::http((Ipv4Addr::LOCALHOST, port))
        .map_err(|cause| anyhow!("port {port} can't be used: {cause}"))?;
    println!("The workbench is at http://{}/ and Ctrl-C stops the server.", server.server_addr());
    for request in server.incoming_requests() {
        // A browser that has gone away needs no answer.
        let _ = match file_at(folder, request.url()) {
            Some((file, kind)) => request.respond(Response::from_file(file).with_header(kind)),
            None => request.respond(Response::empty(404)),
        };
    }
    Ok(())
}

/// The site has no folders, so a path is served only if it is a file's bare name.
fn file_at(folder: &Path, url: &str) -> Option<(File, Header)> {
    let path = url.split('?').next()?.strip_prefix('/')?;
    let name = Path::new(if path.is_empty() { "index.html" } else { path });
    let kind = match name.extension()?.to_str()? {
        _ if name.file_name()? != name => return None,
        "html" => "text/html; charset=utf-8",
        "css" => "text/css",
        "js" => "text/javascript",
        "svg" => "image/svg+xml",
        "wasm" => "application/wasm",
        _ => return None,
    };
    Some((File::open(folder.join(name)).ok()?, Header::from_bytes("Content-Type", kind).ok()?))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_the_folders_own_files_are_served() {
        let page = Path::new(env!("CARGO_MANIFEST_DIR")).join("../page");
        for url in ["/", "/?from=course", "/main.js"] {
            assert!(file_at(&page, url).is_some(), "{url}");
        }
        let absolute = format!("/{}", page.join("main.js").display());
        for url in ["/../page/main.js", &absolute, "/missing.js"] {
            assert!(file_at(&page, url).is_none(), "{url}");
        }
    }
}
