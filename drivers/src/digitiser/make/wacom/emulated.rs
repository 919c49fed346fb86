//! The emulated Wacoms.

use std::time::Duration;

use crate::digitiser::make::{XOFF, XON, bitpad, number, summagraphics};
use crate::digitiser::tablet_state::{TabletConfig, TabletModel, TabletState, Trigger};
use crate::digitiser::{Position, Protocol, Size};

const IV: TabletConfig = TabletConfig::new(Protocol::WACOM, 1270, Trigger::Change);
const IIS: TabletConfig = TabletConfig::new(Protocol::WACOM_TEXT, 1270, Trigger::Point);
/// The modes and the resolutions, in the order of their bits in the word of settings.
const TRIGGERS: [Trigger; 4] =
    [Trigger::Change, Trigger::Point, Trigger::WhilePressed, Trigger::Stream];
/// A UD-II's word of settings, and the fields of it that are emulated.
const USUAL_WORD: u32 = 0xE202_C100;
const COMMAND_SET_IV: u32 = 1 << 30;
const TRIGGER_SHIFT: u32 = 20;
const TEXT: u32 = 1 << 19;
const Y_UP: u32 = 1 << 13;

pub(super) const MODELS: &[TabletModel] = &[
    UD,
    TabletModel {
        name: "wacom-artpad",
        description: "Wacom ArtPad II, which reports changes at 1000 points an inch",
        identity: "KT-0405-R00 V1.3-6",
        size: Size::new(5.0, 4.0),
        power_on: TabletConfig { resolution: 1000, step: 3, ..IV },
        obey,
    },
    TabletModel {
        name: "wacom-sd",
        description: "Wacom SD, which sends a line of II-S text for each press",
        identity: "SD-420E V1.0",
        power_on: IIS,
        ..UD
    },
    TabletModel {
        name: "intuos",
        description: "Wacom Intuos, silent until it is started",
        identity: "GD-0912-R00 V1.2-7",
        size: Size::new(12.0, 9.0),
        power_on: TabletConfig {
            is_stopped: true,
            ..TabletConfig::new(Protocol::WACOM_V, 2540, Trigger::Stream)
        },
        obey,
    },
];

const UD: TabletModel = TabletModel {
    name: "wacom",
    description: "Wacom UD-II (ArtZ II), which reports changes",
    identity: "UD-1212-R00 V1.4-0",
    size: Size::USUAL,
    power_on: TabletConfig { step: 2, ..IV },
    obey,
};

fn obey(device: &mut TabletState, command: &[u8]) -> bool {
    let series = &device.model.identity[..2];
    match (command, device.config.protocol.name()) {
        (b"#", _) if series != "SD" => device.reset(),
        (b"$", _) if series != "GD" => device.config = IIS,
        (b"&&", _) if matches!(series, "UD" | "SD") => device.config = summagraphics::POWER_ON,
        (b"%%", _) if matches!(series, "UD" | "SD") => {
            device.config = TabletConfig { protocol: Protocol::BITPAD_TEXT, ..bitpad::POWER_ON };
        }
        (b"&" | b"%", _) => return false,
        ([b'~', query @ .., b'\r'], _) => answer(device, query, series),
        ([b'~', ..], _) => return false,
        (_, "summagraphics" | "summagraphics-text") => {
            return summagraphics::obey(device, command);
        }
        (_, "bitpad-text") => return bitpad::obey(device, command),
        ([.., XON], _) => device.config.is_stopped = false,
        ([.., XOFF], _) => device.config.is_stopped = true,
        (b"@", _) => {
            device.config.is_stopped = true;
            device.poll();
        }
        ([code @ .., b'\r' | b'\n'], _) => set(&mut device.config, code),
        _ => return false,
    }
    true
}

fn is_iis(config: &TabletConfig) -> bool {
    [Protocol::WACOM_IIS, Protocol::WACOM_TEXT].contains(&config.protocol)
}

fn answer(device: &mut TabletState, query: &[u8], series: &str) {
    let config = &mut device.config;
    match query {
        b"#" => device.say_line(&format!("~#{}", device.model.identity)),
        _ if series == "SD" => {}
        b"C" => {
            let Position { x, y } = device.size.counts(if series == "GD" { 2540 } else { 1270 });
            device.say_line(&format!("~C{x:05},{y:05}"));
        }
        b"R" => {
            let trigger = TRIGGERS.iter().position(|&it| it == config.trigger).unwrap_or(0) as u32;
            let word = if is_iis(config) { USUAL_WORD & !COMMAND_SET_IV } else { USUAL_WORD };
            let word = word
                | trigger << TRIGGER_SHIFT
                | (TEXT * u32::from(config.protocol == Protocol::WACOM_TEXT))
                | (Y_UP * u32::from(!config.is_y_down));
            let (step, counts) = (config.step, config.resolution);
            let interval = config.interval.as_millis() / 5;
            device.say_line(&format!("~R{word:08X},{step:03},{interval:02},{counts},{counts}"));
        }
        [b'*', fields @ ..] => {
            let text = String::from_utf8_lossy(fields);
            let mut fields = text.split(',');
            let Some(Ok(word)) = fields.next().map(|word| u32::from_str_radix(word, 16)) else {
                return;
            };
            config.trigger = TRIGGERS[(word >> TRIGGER_SHIFT & 3) as usize];
            config.is_y_down = word & Y_UP == 0;
            for (code, field) in ["IN", "IT", "NR"].into_iter().zip(fields) {
                set(config, format!("{code}{field}").as_bytes());
            }
        }
        _ => {}
    }
}

fn set(config: &mut TabletConfig, command: &[u8]) {
    let Some((code, digits)) = command.split_at_checked(2) else { return };
    let is_iis = is_iis(config);
    match (code, number(digits)) {
        (b"ST", _) => config.is_stopped = false,
        (b"SP", _) => config.is_stopped = true,
        (b"SR", _) => config.trigger = Trigger::Stream,
        (b"SW", _) => config.trigger = Trigger::WhilePressed,
        (b"PO", _) => config.trigger = Trigger::Point,
        (b"SU", Some(step)) => (config.trigger, config.step) = (Trigger::Change, step),
        (b"IN", Some(step)) => config.step = step,
        (b"IT", Some(units)) => config.interval = Duration::from_millis(5 * u64::from(units)),
        (b"OC", Some(corner)) => config.is_y_down = corner == 1,
        (b"NR", counts) if config.protocol == Protocol::WACOM => config.set_resolution(counts),
        (b"AS", Some(0)) if is_iis => config.protocol = Protocol::WACOM_TEXT,
        (b"AS", Some(1)) if is_iis => config.protocol = Protocol::WACOM_IIS,
        (b"IC", Some(1)) if is_iis => config.resolution = 1000,
        (b"BA", Some(96)) => config.line.baud = 9600,
        (b"BA", Some(19)) => config.line.baud = 19200,
        (b"BA", Some(38)) => config.line.baud = 38400,
        _ => {}
    }
}
