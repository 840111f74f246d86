//! Tells formats apart: by their first bytes, since extensions lie.

use std::path::Path;

use memchr::memmem;

use crate::occt;

/// A file that is not STEP.
#[derive(Clone, Copy, Debug, PartialEq, thiserror::Error)]
pub(super) enum Foreign {
    #[error("this is {0}, not STEP: a mesh of triangles has no faces to recognise; export STEP from the CAD model")]
    Mesh(&'static str),
    #[error("this is {0}, not STEP; open it in its CAD system and export it as STEP (AP203, AP214 or AP242)")]
    Native(&'static str),
    #[error("this is {0}, not STEP; check that the right file was sent or downloaded")]
    Document(&'static str),
    #[error("this is {0}, not STEP; unpack it first")]
    Archive(&'static str),
    #[error(
        "this is not a STEP file: it doesn't start with ISO-10303-21; export the part as STEP (AP203, AP214 or AP242)"
    )]
    Unknown,
}

/// A format that only Open CASCADE reads.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum KernelFormat {
    Iges,
    Brep,
}

impl KernelFormat {
    pub fn of(bytes: &[u8]) -> Option<Self> {
        let starts = |start: &[u8]| bytes.trim_ascii_start().starts_with(start);
        if starts(b"DBRep_DrawableShape") || starts(b"CASCADE Topology") {
            Some(Self::Brep)
        } else {
            // The first line of IGES is numbered S1 in its last eight columns.
            matches!(bytes.get(72..80), Some(b"S      1" | b"S0000001")).then_some(Self::Iges)
        }
    }
}

const SIGNATURES: [(&[u8], Foreign); 18] = [
    (b"solid", Foreign::Mesh("an STL file")),
    (b"ply", Foreign::Mesh("a PLY file")),
    (b"glTF", Foreign::Mesh("a glTF file")),
    (b"\xD0\xCF\x11\xE0", Foreign::Native("a native CAD file (SolidWorks, Inventor, Solid Edge or the like)")),
    (b"V5_CFV2", Foreign::Native("a native CATIA file")),
    (b"#UGC:", Foreign::Native("a native Creo file")),
    (b"SPLMSSTR", Foreign::Native("a native NX file")),
    (b"**ABCDEFGH", Foreign::Native("a Parasolid file")),
    (b"ACIS BinaryFile", Foreign::Native("an ACIS file")),
    (b"3D Geometry File Format", Foreign::Native("a native Rhino file")),
    (b"AC10", Foreign::Native("a DWG drawing")),
    (b"%PDF", Foreign::Document("a PDF document")),
    (b"<", Foreign::Document("a web page or XML document")),
    (b"version https://git-lfs", Foreign::Document("a Git LFS pointer")),
    (b"7z\xBC\xAF", Foreign::Archive("a 7z archive")),
    (b"Rar!", Foreign::Archive("a RAR archive")),
    (b"\xFD7zXZ", Foreign::Archive("an xz archive")),
    (b"BZh", Foreign::Archive("a bzip2 archive")),
];

impl Foreign {
    pub fn of(bytes: &[u8]) -> Self {
        let head = &bytes[..bytes.len().min(1024)];
        let has = |words: &[u8]| memmem::find(head, words).is_some();
        let triangles =
            bytes.get(80..).and_then(<[u8]>::first_chunk).map(|count| u64::from(u32::from_le_bytes(*count)));
        if triangles.is_some_and(|count| 84 + 50 * count == bytes.len() as u64) {
            Self::Mesh("an STL file")
        } else if let Some(&(_, known)) =
            SIGNATURES.iter().find(|(start, _)| head.trim_ascii_start().starts_with(start))
        {
            known
        } else if head.get(4..8) == Some(&[0, 0, 0, 4]) {
            Self::Native("a native SolidWorks file")
        } else if head.trim_ascii_start().starts_with(b"0") && has(b"SECTION") {
            Self::Native("a DXF drawing")
        } else if has(b"ustar") {
            Self::Archive("a tar archive")
        } else {
            Self::Unknown
        }
    }
}

/// Whether a file in a folder or an archive is a part, to go by its name.
pub(crate) fn is_part_file(path: &Path) -> bool {
    let name = path.file_name().unwrap_or_default().to_string_lossy().to_ascii_lowercase();
    let packed = name.strip_suffix(".gz").or(name.strip_suffix(".zip"));
    let extension = packed.unwrap_or(&name).rsplit_once('.').map_or("", |(_, extension)| extension);
    // macOS leaves a `._name` of metadata beside each file that it copies.
    !name.starts_with("._")
        && (matches!(extension, "step" | "stp" | "stpz" | "p21")
            || occt::IS_BUILT && matches!(extension, "iges" | "igs" | "brep"))
}
