//! The CPU quota of a container, from the files that cgroups(7) and proc(5) describe.
//!
//! A quota may change, so it is read for each search. What cannot be read counts as no limit.

use std::fs::File;
use std::io::{ErrorKind, Read};
use std::os::fd::FromRawFd;

use crate::cancellation::uncancellable;
use crate::memory;

/// How many processors the tightest quota on this process keeps busy, rounded up.
pub(super) fn cpu_quota() -> Option<usize> {
    uncancellable(|| {
        let (groups, mounts) = (read(b"/proc/self", "cgroup")?, read(b"/proc/self", "mountinfo")?);
        split(&mounts, b'\n').filter_map(|line| Mount::parse(line)?.tightest_quota(&groups)).min()
    })
}

#[derive(Clone, Copy)]
enum Version {
    One,
    Two,
}

/// A mounted tree of cgroups that may hold CPU quotas.
struct Mount {
    version: Version,
    /// The cgroup at the mount point, which in a container need not be the root of all.
    root: Vec<u8>,
    point: Vec<u8>,
}

impl Mount {
    /// From `ID PARENT DEVICE ROOT POINT OPTIONS TAG... - TYPE SOURCE CONTROLLERS`.
    fn parse(line: &[u8]) -> Option<Self> {
        let mut fields = split(line, b' ');
        let (root, point) = (fields.nth(3)?, fields.next()?);
        fields.find(|field| field == b"-")?;
        let version = match fields.next()? {
            b"cgroup2" => Version::Two,
            b"cgroup" if lists_cpu(fields.nth(1)?) => Version::One,
            _ => return None,
        };
        Some(Self { version, root: unescaped(root)?, point: unescaped(point)? })
    }

    /// The path of the process's cgroup from the mount point, given lines of `ID:CONTROLLERS:PATH`.
    fn own_group<'a>(&self, groups: &'a [u8]) -> Option<&'a [u8]> {
        let path = split(groups, b'\n').find_map(|line| {
            let mut fields = line.splitn(3, |&byte| byte == b':');
            let (controllers, path) = (fields.nth(1)?, fields.next()?);
            match self.version {
                Version::One => lists_cpu(controllers).then_some(path),
                Version::Two => controllers.is_empty().then_some(path),
            }
        })?;
        let below = path.strip_prefix(self.root.strip_suffix(b"/").unwrap_or(&self.root))?;
        let is_inside = matches!(below, [] | [b'/', ..]) && !split(below, b'/').any(|n| n == b"..");
        is_inside.then_some(below)
    }

    /// A cgroup is also bound by the quotas of all above it.
    fn tightest_quota(&self, groups: &[u8]) -> Option<usize> {
        let folder = memory::collect(self.point.iter().chain(self.own_group(groups)?).copied());
        let folder = folder.ok()?;
        (self.point.len()..=folder.len())
            .filter(|&end| matches!(folder.get(end), None | Some(b'/')))
            .filter_map(|end| self.quota_in(&folder[..end]))
            .min()
    }

    /// Where there is no quota, the files say `-1` or `max`.
    fn quota_in(&self, folder: &[u8]) -> Option<usize> {
        let number = |name, index| -> Option<usize> {
            let text = read(folder, name)?;
            let word = str::from_utf8(&text).ok()?.split_ascii_whitespace().nth(index)?;
            word.parse().ok().filter(|&number| number > 0)
        };
        let (time, period) = match self.version {
            Version::One => (number("cpu.cfs_quota_us", 0)?, number("cpu.cfs_period_us", 0)?),
            Version::Two => (number("cpu.max", 0)?, number("cpu.max", 1)?),
        };
        Some(time.div_ceil(period))
    }
}

fn split(text: &[u8], separator: u8) -> impl Iterator<Item = &[u8]> {
    text.split(move |&byte| byte == separator)
}

fn lists_cpu(controllers: &[u8]) -> bool {
    split(controllers, b',').any(|name| name == b"cpu")
}

/// The table of mounts writes a space or a backslash in a path as a backslash and three octal digits.
fn unescaped(path: &[u8]) -> Option<Vec<u8>> {
    let (mut bytes, mut parts) = (memory::with_capacity(path.len()).ok()?, split(path, b'\\'));
    bytes.extend_from_slice(parts.next()?);
    for part in parts {
        let (digits, rest) = part.split_at_checked(3)?;
        bytes.push(u8::from_str_radix(str::from_utf8(digits).ok()?, 8).ok()?);
        bytes.extend_from_slice(rest);
    }
    Some(bytes)
}

/// `std::fs::read`, with fallible allocation.
fn read(folder: &[u8], name: &str) -> Option<Vec<u8>> {
    let path =
        memory::collect([folder, b"/", name.as_bytes(), b"\0"].into_iter().flatten().copied());
    // SAFETY: the path ends in a NUL, and nothing else owns the new descriptor.
    let mut file = unsafe {
        let descriptor = libc::open(path.ok()?.as_ptr().cast(), libc::O_RDONLY | libc::O_CLOEXEC);
        (descriptor >= 0).then(|| File::from_raw_fd(descriptor))?
    };
    let (mut text, mut length) = (Vec::new(), 0);
    loop {
        memory::grow(&mut text, length + 4096).ok()?;
        match file.read(&mut text[length..]) {
            Ok(0) => break,
            Ok(count) => length += count,
            Err(error) if error.kind() == ErrorKind::Interrupted => {}
            Err(_) => return None,
        }
    }
    text.truncate(length);
    Some(text)
}
