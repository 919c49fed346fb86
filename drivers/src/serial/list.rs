//! The serial ports of this computer.

use serialport::{SerialPortInfo, SerialPortType};

use super::PortError;

/// A port that the system knows of.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct PortInfo {
    /// The name to open it by.
    pub name: String,
    /// What kind of port it is, with the maker and product of a USB adapter.
    pub description: String,
}

/// Every serial port, in order of name. None is opened.
pub fn list_ports() -> Result<Vec<PortInfo>, PortError> {
    // Some containers have no such folder, and `serialport` cannot do without it.
    if cfg!(target_os = "linux") && !std::path::Path::new("/sys/class/tty").is_dir() {
        return Ok(Vec::new());
    }
    let found = serialport::available_ports().map_err(|error| PortError::Other {
        port: "the list of ports".into(),
        cause: error.description,
    })?;
    let mut ports: Vec<_> = found.into_iter().map(describe).collect();
    ports.sort_by(|a, b| a.name.cmp(&b.name));
    Ok(ports)
}

fn describe(port: SerialPortInfo) -> PortInfo {
    let description = match port.port_type {
        SerialPortType::UsbPort(usb) => {
            let id = format!("USB {:04x}:{:04x}", usb.vid, usb.pid);
            let words: Vec<_> =
                [Some(id), usb.manufacturer, usb.product].into_iter().flatten().collect();
            words.join(" ")
        }
        SerialPortType::PciPort => "PCI card".into(),
        SerialPortType::BluetoothPort => "Bluetooth".into(),
        SerialPortType::Unknown => "serial port".into(),
    };
    PortInfo { name: port.port_name, description }
}
