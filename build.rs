//! Makes cargo notice changes to the embedded folders, names this build of the compiler, and
//! says which peers the tests can use.

use std::fs;
use std::hash::{DefaultHasher, Hasher};
use std::path::{Path, PathBuf};

fn hash(path: &Path, hasher: &mut DefaultHasher) {
    let mut entries: Vec<PathBuf> = fs::read_dir(path).into_iter().flatten().flatten().map(|one| one.path()).collect();
    entries.sort();
    entries.iter().for_each(|entry| hash(entry, hasher));
    hasher.write(&fs::read(path).unwrap_or_default());
}

fn main() {
    // A file that another build has installed is compiled again, even if its spec is the same.
    let mut hasher = DefaultHasher::new();
    for folder in ["catalog", "src", "templates", "zsh"] {
        println!("cargo::rerun-if-changed={folder}");
        hash(Path::new(folder), &mut hasher);
    }
    println!("cargo::rustc-env=MKLOOKUP_BUILD={:08x}", hasher.finish() >> 32);

    println!("cargo::rustc-check-cfg=cfg(has_dpkg)");
    if Path::new("/usr/bin/dpkg-deb").exists() {
        println!("cargo::rustc-cfg=has_dpkg");
    }

    // A test that needs a peer is ignored, and shows as such, unless its variable names one.
    for variable in ["ZSH_LOOKUP", "MKELVIS", "OH_MY_ZSH", "ANTIDOTE", "ZINIT", "ZNAP", "ZIMFW"] {
        let cfg = format!("has_{}", variable.to_lowercase());
        println!("cargo::rerun-if-env-changed={variable}");
        println!("cargo::rustc-check-cfg=cfg({cfg})");
        if std::env::var_os(variable).is_some_and(|path| !path.is_empty()) {
            println!("cargo::rustc-cfg={cfg}");
        }
    }
}
