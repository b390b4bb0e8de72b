//! A lesson as one word of a link: `z.`, then its JSON compressed as zlib, in base64url.

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use miniz_oxide::deflate::compress_to_vec_zlib;
use miniz_oxide::inflate::{TINFLStatus, decompress_to_vec_zlib_with_limit};

use super::format::{Lesson, MAX_BYTES, outsize};
use crate::error::{Error, Result};

/// No id of a built-in lesson has a dot.
pub const PREFIX: &str = "z.";

pub fn pack(lesson: &Lesson) -> String {
    let json = serde_json::to_string(lesson).unwrap_or_default();
    format!("{PREFIX}{}", URL_SAFE_NO_PAD.encode(compress_to_vec_zlib(json.as_bytes(), 9)))
}

/// Reads what follows the prefix. Nothing larger than the limit is ever held.
pub fn unpack(packed: &str) -> Result<Lesson> {
    let damaged = || Error::input("the lesson is damaged; copy the whole link again");
    if packed.len() > 2 * MAX_BYTES {
        return Err(outsize());
    }
    // A link that is cut inside a group of four letters is still read up to there, so that the cause can be named.
    let whole_groups = packed.get(..packed.len() / 4 * 4).ok_or_else(damaged)?;
    let bytes =
        URL_SAFE_NO_PAD.decode(packed).or_else(|_| URL_SAFE_NO_PAD.decode(whole_groups)).map_err(|_| damaged())?;
    let json = decompress_to_vec_zlib_with_limit(&bytes, MAX_BYTES).map_err(|fault| match fault.status {
        TINFLStatus::HasMoreOutput => {
            Error::input(format!("the lesson expands past the limit of {} KB", MAX_BYTES / 1000))
        }
        TINFLStatus::FailedCannotMakeProgress | TINFLStatus::NeedsMoreInput => {
            Error::input("the lesson is cut short; copy the whole link again")
        }
        _ => damaged(),
    })?;
    Lesson::from_json(std::str::from_utf8(&json).map_err(|_| damaged())?)
}
