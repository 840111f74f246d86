//! The text of a STEP file, however it was packed and encoded.

use std::io::{self, Cursor, Read};
use std::path::{Path, PathBuf};

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE};
use flate2::bufread::GzDecoder;
use zip::{CompressionMethod, ZipArchive};

use super::beside::{file_name, folder_of};
use super::error::{Cause, MAX_BYTES, MAX_LAYERS, ReadError};
use super::format::{Foreign, KernelFormat, is_part_file};
use crate::files::Place;
use crate::{occt, step};

/// An archive that unpacks to more than this is measured before memory is spent on it.
const UNPACKED_ON_TRUST: u64 = 64 << 20;

pub(crate) struct Source {
    pub name: String,
    /// Where it was read from, if from a file.
    pub path: Option<PathBuf>,
    pub text: Vec<u8>,
    /// The folder of the files that it refers to.
    pub(super) beside: Place,
    /// Whether hidden bodies and construction surfaces count as parts.
    pub(super) keeps_all_bodies: bool,
    /// That of names which aren't UTF-8, if the user has named it.
    pub(super) code_page: Option<&'static Encoding>,
}

impl Source {
    pub fn open(path: &Path) -> Result<Self, ReadError> {
        Self::read(&Place::on_disk(path))
    }

    pub fn read(file: &Place) -> Result<Self, ReadError> {
        let name = file.path().display().to_string();
        let bytes = file.read(MAX_BYTES).map_err(|error| ReadError::new(&name, error.into()))?;
        let path = file.disk_path().map(Path::to_owned);
        Ok(Self { path, beside: file.folder(), ..Self::from_bytes(&name, bytes.into_owned())? })
    }

    pub fn from_reader(name: &str, reader: impl Read) -> Result<Self, ReadError> {
        let mut bytes = Vec::new();
        reader.take(MAX_BYTES + 1).read_to_end(&mut bytes).map_err(|error| ReadError::new(name, error.into()))?;
        Self::from_bytes(name, bytes)
    }

    pub fn from_bytes(name: &str, bytes: Vec<u8>) -> Result<Self, ReadError> {
        let text = step_text(name, bytes).map_err(|cause| ReadError::new(name, cause))?;
        Ok(Self {
            name: name.to_owned(),
            path: None,
            text,
            beside: folder_of::<&str, Vec<u8>>([]),
            keeps_all_bodies: false,
            code_page: None,
        })
    }

    /// The same file, sewn and fixed by the kernel.
    pub fn healed(mut self) -> Result<Self, ReadError> {
        let unit = step::read(&mut self.text).ok().and_then(|contents| Some(contents.bodies.first()?.unit));
        match occt::heal(&self.text, unit.map_or(1.0, step::LengthUnit::millimetres)) {
            Ok(text) => Ok(Self { text, ..self }),
            Err(error) => Err(ReadError::new(&self.name, error.into())),
        }
    }

    /// The same file after an edit.
    pub fn with_text(&self, text: Vec<u8>) -> Self {
        Self { name: self.name.clone(), path: self.path.clone(), text, beside: self.beside.clone(), ..*self }
    }
}

fn step_text(name: &str, mut bytes: Vec<u8>) -> Result<Vec<u8>, Cause> {
    for layer in 0.. {
        bytes = match bytes[..] {
            [0x1F, 0x8B, ..] | [b'P', b'K', 3, 4, ..] if layer == MAX_LAYERS => return Err(Cause::TooDeep),
            [0x1F, 0x8B, ..] => unpack(|out, limit| gunzip(&bytes, out, limit))?,
            [b'P', b'K', 3, 4, ..] | [b'P', b'K', 5, 6, ..] => unzip(&bytes)?,
            _ => break,
        };
    }
    if bytes.len() as u64 > MAX_BYTES {
        return Err(Cause::TooLarge);
    }
    let text = decode(bytes);
    if step::is_step(&text) {
        Ok(text)
    } else if text.trim_ascii().is_empty() {
        Err(Cause::Empty)
    } else {
        let file = file_name(name).trim_end_matches(".gz");
        let stem = file.rsplit_once('.').map_or(file, |(stem, _)| stem);
        match KernelFormat::of(&text) {
            Some(KernelFormat::Iges) => Ok(occt::read_iges(&text, stem)?),
            Some(KernelFormat::Brep) => Ok(occt::read_brep(&text, stem)?),
            None => Err(Foreign::of(&text).into()),
        }
    }
}

/// `copy` writes the unpacked bytes from their start, up to a limit, and says how many it wrote.
fn unpack(mut copy: impl FnMut(&mut dyn io::Write, u64) -> io::Result<u64>) -> Result<Vec<u8>, Cause> {
    let mut copy = |out: &mut dyn io::Write, limit| copy(out, limit).map_err(|error| Cause::Archive(error.to_string()));
    let mut bytes = Vec::new();
    if copy(&mut bytes, UNPACKED_ON_TRUST)? == UNPACKED_ON_TRUST {
        let size = copy(&mut io::sink(), MAX_BYTES + 1)?;
        if size > MAX_BYTES {
            return Err(Cause::TooLarge);
        }
        bytes = Vec::with_capacity(size as usize);
        copy(&mut bytes, size)?;
    }
    Ok(bytes)
}

/// Unpacks each member in turn. What follows the last is padding, as tapes and some uploads add it.
fn gunzip(mut packed: &[u8], out: &mut dyn io::Write, limit: u64) -> io::Result<u64> {
    let mut written = 0;
    while written < limit && packed.starts_with(&[0x1F, 0x8B]) {
        written += io::copy(&mut GzDecoder::new(&mut packed).take(limit - written), out)?;
    }
    Ok(written)
}

fn unzip(bytes: &[u8]) -> Result<Vec<u8>, Cause> {
    let mut archive = ZipArchive::new(Cursor::new(bytes)).map_err(|error| Cause::Archive(error.to_string()))?;
    let count = archive.len();
    let name_at = |at| Some((at, archive.by_index_raw(at).ok()?.name().ok()?.to_string()));
    let mut members: Vec<(usize, String)> = (0..count).filter_map(name_at).collect();
    if members.len() > 1 {
        members.retain(|(_, name)| is_part_file(Path::new(name)));
    }
    match members[..] {
        [] => Err(Cause::NothingInArchive),
        [(at, _)] => {
            let member = archive.by_index_raw(at).map(|member| (member.encrypted(), member.compression()));
            match member.map_err(|error| Cause::Archive(error.to_string()))? {
                (true, _) => Err(Cause::Encrypted),
                (_, CompressionMethod::STORE | CompressionMethod::DEFLATE) => {
                    unpack(|out, limit| io::copy(&mut archive.by_index(at)?.take(limit), out))
                }
                (_, CompressionMethod::DEFLATE64) => Err(Cause::Method("Deflate64")),
                (_, CompressionMethod::BZIP2) => Err(Cause::Method("bzip2")),
                (_, CompressionMethod::LZMA) => Err(Cause::Method("LZMA")),
                (_, _) => Err(Cause::Method("a method other than Deflate")),
            }
        }
        [(_, ref first), (_, ref second), ..] => Err(Cause::SeveralInArchive(format!("{first:?}, {second:?}"))),
    }
}

/// Drops a byte-order mark, and turns UTF-16 into UTF-8. Any other bytes stay as they are.
fn decode(mut bytes: Vec<u8>) -> Vec<u8> {
    let unmarked = match bytes[..] {
        [b'I', 0, b'S', 0, ..] => (UTF_16LE, 0),
        [0, b'I', 0, b'S', ..] => (UTF_16BE, 0),
        _ => (UTF_8, 0),
    };
    let (encoding, mark) = Encoding::for_bom(&bytes).unwrap_or(unmarked);
    bytes.drain(..mark);
    if encoding == UTF_8 { bytes } else { encoding.decode_without_bom_handling(&bytes).0.into_owned().into_bytes() }
}
