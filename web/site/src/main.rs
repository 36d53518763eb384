//! The steps of `scripts/web` that Cargo doesn't do. They are in Rust so that the script needs
//! nothing else.

mod single_file;

use std::net::Ipv4Addr;
use std::path::Path;

use anyhow::{Context, Result, bail};
use axum::Router;
use tokio::net::TcpListener;
use tower_http::services::ServeDir;
use wasm_bindgen_cli_support::Bindgen;

fn main() -> Result<()> {
    let arguments = Vec::from_iter(std::env::args().skip(1));
    match Vec::from_iter(arguments.iter().map(String::as_str))[..] {
        ["bind", module, folder] => bind(module.as_ref(), folder.as_ref()),
        ["join", folder] => single_file::write(folder.as_ref()),
        ["serve", folder, port] => {
            serve(folder.as_ref(), port.parse().with_context(|| format!("`{port}` is no port"))?)
        }
        _ => bail!("usage: primecover-site bind MODULE FOLDER | join FOLDER | serve FOLDER PORT"),
    }
}

/// Writes the module as a browser loads it, with the script that binds it and that script's types.
fn bind(module: &Path, folder: &Path) -> Result<()> {
    let mut bindgen = Bindgen::new();
    bindgen.input_path(module).web(true)?.typescript(true);
    bindgen.remove_name_section(true).remove_producers_section(true).generate(folder)
}

#[tokio::main(flavor = "current_thread")]
async fn serve(folder: &Path, port: u16) -> Result<()> {
    let listener = TcpListener::bind((Ipv4Addr::LOCALHOST, port)).await;
    let listener = listener.with_context(|| format!("port {port} can't be used"))?;
    println!("The workbench is at http://{}/ and Ctrl-C stops the server.", listener.local_addr()?);
    Ok(axum::serve(listener, Router::new().fallback_service(ServeDir::new(folder))).await?)
}
