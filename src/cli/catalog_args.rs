//! The `--catalog` argument of every command that recognises features.

use std::path::PathBuf;

#[derive(clap::Args, Clone, Debug)]
pub(super) struct CatalogArgs {
    /// Use this catalog in place of the built-in one: a file, a folder, `builtin`, or a built-in file's name;
    /// may be repeated
    #[arg(long = "catalog", short = 'c', value_name = "PATH")]
    pub catalogs: Vec<PathBuf>,
}
