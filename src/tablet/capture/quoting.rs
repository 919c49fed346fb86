//! Text and bytes as they are written on a capture's line.

/// A JSON string with a character for each byte, so that HP-GL and commands can be read.
pub(super) fn quoted_bytes(bytes: &[u8]) -> String {
    let mut text = String::from('"');
    for &byte in bytes {
        match byte {
            b'"' | b'\\' | b'\r' | b'\n' => text.extend(char::from(byte).escape_default()),
            b' '..=b'~' => text.push(byte.into()),
            _ => text += &format!("\\u{byte:04x}"),
        }
    }
    text + "\""
}

/// Text in quotes, if it needs them.
pub(super) fn quoted(text: &str) -> String {
    let is_plain = !text.is_empty()
        && text.trim() == text
        && !text.starts_with('"')
        && !text.contains(char::is_control);
    if is_plain { text.to_owned() } else { serde_json::Value::from(text).to_string() }
}
