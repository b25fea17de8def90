//! The texts that contestants read.

use std::path::{Path, PathBuf};
use std::{fs, io};

/// One column of a table: a file, or the files of a folder.
pub struct Input {
    pub name: String,
    pub documents: Vec<Document>,
}

pub struct Document {
    pub name: String,
    pub text: String,
}

impl Input {
    pub fn single(name: &str, text: String) -> Self {
        let name = name.to_owned();
        Self {
            documents: vec![Document {
                name: name.clone(),
                text,
            }],
            name,
        }
    }

    /// Reads a file, or those below a folder that have one of the extensions and are UTF-8.
    pub fn read(path: &Path, extensions: &[&str]) -> io::Result<Self> {
        let name = path
            .file_stem()
            .unwrap_or(path.as_os_str())
            .to_string_lossy()
            .into_owned();
        if !path.is_dir() {
            return Ok(Self::single(&name, fs::read_to_string(path)?));
        }
        let mut files = Vec::new();
        find(path, extensions, &mut files)?;
        files.sort();
        let mut documents = Vec::new();
        for file in files {
            let name = file.display().to_string();
            match String::from_utf8(fs::read(file)?) {
                Ok(text) => documents.push(Document { name, text }),
                Err(_) => eprintln!("left out {name}: not UTF-8"),
            }
        }
        if documents.is_empty() {
            return Err(io::Error::other(format!(
                "no file ends in .{}",
                extensions.join(" or .")
            )));
        }
        Ok(Self { name, documents })
    }

    pub fn bytes(&self) -> usize {
        self.documents
            .iter()
            .map(|document| document.text.len())
            .sum()
    }

    pub fn map(&self, change: fn(&str) -> String) -> Self {
        let change = |Document { name, text }: &Document| Document {
            name: name.clone(),
            text: change(text),
        };
        Self {
            name: self.name.clone(),
            documents: self.documents.iter().map(change).collect(),
        }
    }
}

fn find(folder: &Path, extensions: &[&str], files: &mut Vec<PathBuf>) -> io::Result<()> {
    for entry in fs::read_dir(folder)? {
        let entry = entry?;
        let (path, kind) = (entry.path(), entry.file_type()?);
        if kind.is_dir() {
            find(&path, extensions, files)?;
        } else if kind.is_file()
            && path
                .extension()
                .is_some_and(|found| extensions.iter().any(|&wanted| found == wanted))
        {
            files.push(path);
        }
    }
    Ok(())
}
