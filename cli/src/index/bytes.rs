//! The parts that the command's stored data is made of. Data that ends too soon is damaged.

use std::path::{Path, PathBuf};

use setpm::{Error, Result};
use zstd_safe::CCtx;

/// Higher levels save a few percent, and take much longer.
const LEVEL: i32 = 1;

/// A text has at most 3 GiB once it is decoded, and offsets into it have 32 bits.
const MAX_FRAME_SIZE: u64 = u32::MAX as u64;

#[derive(Default)]
pub struct Compressor {
    context: CCtx<'static>,
    frame: Vec<u8>,
}

impl Compressor {
    pub fn put_frame(&mut self, out: &mut Vec<u8>, content: &[u8]) -> Result<()> {
        self.frame.clear();
        self.frame.try_reserve(zstd_safe::compress_bound(content.len()))?;
        self.context.compress(&mut self.frame, content, LEVEL).map_err(|_| Error::OutOfMemory)?;
        out.extend(&self.frame);
        Ok(())
    }
}

/// `text` holds no NUL.
pub fn put_text(out: &mut Vec<u8>, text: &[u8]) {
    out.extend(text);
    out.push(0);
}

/// What is still to be read.
pub struct Input<'a>(pub &'a [u8]);

impl<'a> Input<'a> {
    fn take(&mut self, count: usize) -> Result<&'a [u8]> {
        self.0.split_off(..count).ok_or(Error::IndexDamaged)
    }

    pub fn byte(&mut self) -> Result<u8> {
        Ok(self.take(1)?[0])
    }

    pub fn number(&mut self) -> Result<u64> {
        Ok(u64::from_le_bytes(self.take(8)?.try_into().expect("there are 8 bytes")))
    }

    /// The bytes up to the next NUL.
    pub fn bytes(&mut self) -> Result<&'a [u8]> {
        let length = memchr::memchr(0, self.0).ok_or(Error::IndexDamaged)?;
        Ok(&self.take(length + 1)?[..length])
    }

    pub fn text(&mut self) -> Result<&'a str> {
        str::from_utf8(self.bytes()?).map_err(|_| Error::IndexDamaged)
    }

    /// The content of a Zstandard frame.
    pub fn frame(&mut self) -> Result<Vec<u8>> {
        let length = zstd_safe::find_frame_compressed_size(self.0);
        let frame = self.take(length.map_err(|_| Error::IndexDamaged)?)?;
        // A block takes 4 bytes or more, and holds no more than 128 KiB.
        let most = MAX_FRAME_SIZE.min(frame.len() as u64 * (32 << 10));
        let size = zstd_safe::get_frame_content_size(frame).ok().flatten();
        let size = size.filter(|&size| size <= most).ok_or(Error::IndexDamaged)?;
        let mut content = Vec::new();
        content.try_reserve_exact(size as usize)?;
        zstd_safe::decompress(&mut content, frame).map_err(|_| Error::IndexDamaged)?;
        Ok(content)
    }
}

/// The name of a file's document.
pub fn name_for(path: &Path) -> &[u8] {
    path.as_os_str().as_encoded_bytes()
}

#[cfg(unix)]
pub fn path_for(name: Vec<u8>) -> PathBuf {
    <std::ffi::OsString as std::os::unix::ffi::OsStringExt>::from_vec(name).into()
}

#[cfg(not(unix))]
pub fn path_for(name: Vec<u8>) -> PathBuf {
    String::from_utf8_lossy(&name).into_owned().into()
}
