//! What the page's script does for us. `web/page/page.js` has the same methods.

use wasm_bindgen::prelude::wasm_bindgen;

use crate::read::{self, FileText, MAX_BYTES};
use crate::store::browser_store::LocalStorage;
use crate::store::{FileError, UserFiles};

#[wasm_bindgen]
extern "C" {
    /// The page's side of the interface.
    pub type Page;

    #[wasm_bindgen(method, js_name = drawRow)]
    pub(super) fn draw_row(this: &Page, row: u16, runs: &str);
    #[wasm_bindgen(method)]
    pub(super) fn copy(this: &Page, text: &str);
    #[wasm_bindgen(method, js_name = setMouse)]
    pub(super) fn set_mouse(this: &Page, on: bool);
    #[wasm_bindgen(method)]
    pub(super) fn bookmark(this: &Page, fragment: Option<&str>, saved: Option<String>);
    #[wasm_bindgen(method, js_name = keepDraft)]
    pub(super) fn keep_draft(this: &Page, draft: Option<String>);

    #[wasm_bindgen(method, js_name = startJob)]
    pub(super) fn start_job(this: &Page, job: u32, request: &str);
    #[wasm_bindgen(method, js_name = stopJob)]
    pub(super) fn stop_job(this: &Page, job: u32);

    #[wasm_bindgen(method, js_name = chooseFile)]
    pub(super) fn choose_file(this: &Page);
    #[wasm_bindgen(method, js_name = takeFile)]
    fn received_file(this: &Page, name: &str) -> Option<Vec<u8>>;
    #[wasm_bindgen(method, js_name = download)]
    fn download_file(this: &Page, name: &str, text: &str);

    #[wasm_bindgen(method, js_name = storedKeys)]
    fn stored_keys(this: &Page) -> Vec<String>;
    #[wasm_bindgen(method, js_name = load)]
    fn load_entry(this: &Page, key: &str) -> Option<String>;
    #[wasm_bindgen(method, js_name = store)]
    fn store_entry(this: &Page, key: &str, text: Option<&str>) -> bool;

    #[wasm_bindgen(js_namespace = console)]
    fn error(text: &str);
}

/// The page need read no further into a file than this, and one byte more.
#[wasm_bindgen(js_name = mostFileBytes)]
pub fn most_file_bytes() -> u32 {
    MAX_BYTES as u32
}

/// A panic ends the module, and its message would be lost with it.
pub(super) fn log_panics() {
    std::panic::set_hook(Box::new(|panic| error(&panic.to_string())));
}

impl LocalStorage for Page {
    fn keys(&self) -> Vec<String> {
        self.stored_keys()
    }

    fn load(&self, key: &str) -> Option<String> {
        self.load_entry(key)
    }

    fn store(&self, key: &str, text: Option<&str>) -> bool {
        self.store_entry(key, text)
    }
}

impl UserFiles for Page {
    /// A page sees no folders.
    fn names_in(&self, _: &str) -> Vec<String> {
        Vec::new()
    }

    /// The file is one that the user has chosen or dropped.
    fn read(&self, path: &str) -> Result<FileText, FileError> {
        let bytes = self.received_file(path).ok_or_else(|| FileError::Missing(path.into()))?;
        if bytes.len() as u64 > MAX_BYTES {
            return Err(FileError::TooLarge { path: path.into(), mebibytes: MAX_BYTES >> 20 });
        }
        read::decode(bytes).map_err(|it| FileError::NotText { path: path.into(), error: it.into() })
    }

    /// The browser finds a download a free name.
    fn would_replace(&self, _: &str) -> Result<bool, FileError> {
        Ok(false)
    }

    fn write(&self, path: &str, text: &str) -> Result<(), FileError> {
        self.download_file(path, text);
        Ok(())
    }
}
