//! The workbench's routes for the page's worker, through one buffer.
//!
//! The worker calls [`reserve`], writes a route's name, a space and the request's JSON there, and calls
//! [`answer`]. It then reads the answer's JSON at [`buffer`].

use std::cell::RefCell;

use leftmost::workbench::Route;

thread_local! {
    static BUFFER: RefCell<Vec<u8>> = const { RefCell::new(Vec::new()) };
}

/// Makes the buffer this long.
#[unsafe(no_mangle)]
pub extern "C" fn reserve(length: usize) {
    BUFFER.set(vec![0; length]);
}

/// Where the buffer is now.
#[unsafe(no_mangle)]
pub extern "C" fn buffer() -> *mut u8 {
    BUFFER.with_borrow_mut(Vec::as_mut_ptr)
}

/// Replaces the request by its answer, and gives the answer's length: 0 for a malformed request.
#[unsafe(no_mangle)]
pub extern "C" fn answer() -> usize {
    let json = answer_to(&BUFFER.take()).unwrap_or_default();
    let length = json.len();
    BUFFER.set(json.into_bytes());
    length
}

fn answer_to(message: &[u8]) -> Option<String> {
    let (name, request) = std::str::from_utf8(message).ok()?.split_once(' ')?;
    Route::named(name)?.answer(request.as_bytes())
}
