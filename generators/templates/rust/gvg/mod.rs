//! Safe wrappers for the commonest host functions. All the others are fields of `Host`, called as
//! in C: `unsafe { (host.state_new)(host, level.raw, 0) }`.
#![allow(dead_code)]

mod abi;
mod constants;
pub use abi::*;
pub use constants::*;

use std::ffi::{CStr, CString};
use std::mem::{size_of, zeroed};
use std::os::raw::c_char;
use std::ptr::null;
use std::slice::from_raw_parts;

/// A C string from a literal.
#[macro_export]
macro_rules! text {
    ($literal:expr) => {
        concat!($literal, "\0").as_ptr().cast()
    };
}

// They point to static text only.
unsafe impl Sync for Setting {}
unsafe impl Sync for Generator {}

type Text = *const c_char;

impl Setting {
    pub const END: Setting = Setting::whole(null(), null(), null(), 0, 0);

    pub const fn whole(name: Text, fallback: Text, help: Text, least: i32, most: i32) -> Setting {
        let (least, most) = (least as f64, most as f64);
        Setting { name, fallback, help, choices: null(), least, most, whole: true }
    }
}

impl Types {
    pub fn as_slice(&self) -> &[i32] {
        unsafe { from_raw_parts(self.items, self.count as usize) }
    }
}

/// `AnalysisInfo`, with slices.
pub struct Analysis<'a> {
    pub ground: i32,
    pub wall: i32,
    pub avatar: i32,
    pub links: &'a [&'a LinkInfo],
    pub profiles: &'a [&'a ProfileInfo],
    pub needs: &'a [&'a NeedInfo],
}

fn c_string(text: &str) -> CString {
    CString::new(text).unwrap_or_default()
}

impl Host {
    pub fn analyse(&self, game: &GameInfo) -> Analysis<'_> {
        unsafe {
            let info = &*(self.analysis)(self);
            Analysis {
                ground: info.ground,
                wall: info.wall,
                avatar: info.avatar,
                links: from_raw_parts(info.links.cast(), info.link_count as usize),
                profiles: from_raw_parts(info.profiles.cast(), game.type_count as usize),
                needs: from_raw_parts(info.needs.cast(), game.termination_count as usize),
            }
        }
    }

    /// Row by row; a cell lists its sprites from the bottom up, padded with `NO_TYPE`.
    pub fn level<const N: usize>(&self, size: Xy, cells: &[[i32; N]]) -> Result<Level<'_>, String> {
        assert_eq!(cells.len() as i64, i64::from(size.x) * i64::from(size.y));
        unsafe {
            let mut why: Why = zeroed();
            let cells = cells.as_ptr().cast();
            let raw = (self.level_new)(self, size.x, size.y, N as i32, cells, &mut why);
            if raw.is_null() {
                return Err(CStr::from_ptr(why.text.as_ptr()).to_string_lossy().into_owned());
            }
            Ok(Level { host: self, raw })
        }
    }

    pub fn refuse(&self, reason: &str) -> i32 {
        unsafe { (self.refuse)(self, c_string(reason).as_ptr()) }
    }

    pub fn setting_number(&self, name: &str) -> f64 {
        unsafe { (self.setting_number)(self, c_string(name).as_ptr()) }
    }

    pub fn expired(&self) -> bool {
        unsafe { (self.expired)(self) }
    }

    pub fn progress(&self, done: f64) {
        unsafe { (self.progress)(self, done, null()) }
    }
}

pub struct Level<'a> {
    host: &'a Host,
    pub raw: *mut RawLevel,
}

impl Level<'_> {
    pub fn submit(&self) -> bool {
        unsafe { (self.host.submit)(self.host, self.raw) }
    }

    /// Leaves each verdict at its first failure.
    pub fn check(&self, stages: u32, seed: u64, budget: i64) -> Assessment {
        unsafe {
            let size = size_of::<Assessment>() as u32;
            let mut found = Assessment { size, stages, seed, budget, stop_early: true, ..zeroed() };
            (self.host.check)(self.host, self.raw, &mut found);
            found
        }
    }
}

impl Drop for Level<'_> {
    fn drop(&mut self) {
        unsafe { (self.host.level_free)(self.host, self.raw) }
    }
}
