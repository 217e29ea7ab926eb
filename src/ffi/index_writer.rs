//! Writing a layer of an index.

use std::ffi::{c_char, c_void};
use std::mem::MaybeUninit;

use super::boundary::{self, array, create, guard, required, text};
use super::index::setpm_index;
use super::status::setpm_status;
use super::string::{setpm_string, string};
use crate::IndexWriter;

/// Writes one file of an index: a layer. One thread at a time may use it. Until it is finished or
/// freed it holds a scratch file open beside its path, in which it keeps what is added. A call that
/// fails leaves it as it was, so after `SETPM_DISK_FULL` you may make room and call again.
pub struct setpm_index_writer(IndexWriter);

/// Starts a layer that will replace the file at `path`, for strings with this `first_parameter`. The
/// folder must exist. It may wait while another writer of that path finishes. On Windows, paths are
/// UTF-8.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn setpm_index_writer_new(
    path: *const c_char,
    first_parameter: u32,
    out: Option<&mut MaybeUninit<Option<Box<setpm_index_writer>>>>,
) -> setpm_status {
    create(out, || {
        // SAFETY: the header asks for a C string.
        let path = unsafe { boundary::path(path) }?;
        Ok(setpm_index_writer(IndexWriter::new(path, first_parameter)?))
    })
}

/// Adds a document with its marks and spellings. It replaces any of that `name`, in this layer or an
/// earlier one. `data` is the host's own, such as a table of lines, and comes back unchanged.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn setpm_index_writer_add(
    writer: Option<&mut setpm_index_writer>,
    name: *const c_char,
    document: Option<&setpm_string>,
    data: *const c_void,
    data_size: usize,
) -> setpm_status {
    guard(|| {
        // SAFETY: the header asks for a C string, and for `data_size` bytes.
        let (name, data) = unsafe { (text(name)?, array(data.cast(), data_size, usize::MAX)?) };
        Ok(required(writer)?.0.add(name, string(document)?, data)?)
    })
}

/// Removes the document of that `name` from this layer and all earlier ones. There need not be one.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn setpm_index_writer_remove(
    writer: Option<&mut setpm_index_writer>,
    name: *const c_char,
) -> setpm_status {
    // SAFETY: the header asks for a C string.
    guard(|| Ok(required(writer)?.0.remove(unsafe { text(name) }?)?))
}

/// Merges: repeats the removals and adds the documents of `index`, so that this layer can stand for
/// all of its layers. The writer's path may be that of one of them.
#[unsafe(no_mangle)]
pub extern "C" fn setpm_index_writer_add_index(
    writer: Option<&mut setpm_index_writer>,
    index: Option<&setpm_index>,
) -> setpm_status {
    guard(|| Ok(required(writer)?.0.add_index(&required(index)?.0)?))
}

/// Writes the layer. The file appears whole, or what was there stays, even if the process is killed.
/// The same documents and removals give the same bytes, in any order and on any platform.
///
/// It is written under its path plus ".setpm-tmp", and then renamed. Writers of one path wait for one
/// another here, and the last wins. If one is killed, the next removes what it left.
#[unsafe(no_mangle)]
pub extern "C" fn setpm_index_writer_finish(
    writer: Option<&mut setpm_index_writer>,
) -> setpm_status {
    guard(|| Ok(required(writer)?.0.finish()?))
}

/// Frees a writer. If it was not finished, nothing is written.
#[unsafe(no_mangle)]
pub extern "C" fn setpm_index_writer_free(writer: Option<Box<setpm_index_writer>>) {
    drop(writer);
}
