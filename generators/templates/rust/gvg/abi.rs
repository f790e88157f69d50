//! The structs of sdk/gvg_generator.h, field for field. That header documents them.
use super::constants::*;
use std::os::raw::{c_char, c_void};

pub enum RawLevel {}
pub enum RawState {}
pub type Work = unsafe extern "C" fn(&Host, *mut c_void, i32);

#[repr(C)]
pub struct Types {
    pub items: *const i32,
    pub count: i32,
}

#[repr(C)]
#[derive(Clone, Copy)]
pub struct Xy {
    pub x: i32,
    pub y: i32,
}

#[repr(C)]
pub struct Why {
    pub text: [c_char; 512],
}

#[repr(C)]
pub struct Param {
    pub name: *const c_char,
    pub text: *const c_char,
    pub number: f64,
    pub types: Types,
    pub direction: Xy,
}

#[repr(C)]
pub struct Params {
    pub items: *const *const Param,
    pub count: i32,
}

#[repr(C)]
pub struct TypeInfo {
    pub name: *const c_char,
    pub class_name: *const c_char,
    pub parent: i32,
    pub flags: u32,
    pub family: Types,
    pub products: Types,
    pub actions: u32,
    pub resource_limit: i32,
    pub params: Params,
}

#[repr(C)]
pub struct RuleInfo {
    pub first: i32,
    pub second: i32,
    pub effect: *const c_char,
    pub score: i32,
    pub flags: u32,
    pub products: Types,
    pub victims: Types,
    pub params: Params,
}

#[repr(C)]
pub struct TerminationInfo {
    pub class_name: *const c_char,
    pub test: i32,
    pub limit: i32,
    pub types: Types,
    pub may_win: bool,
    pub may_lose: bool,
    pub params: Params,
}

#[repr(C)]
pub struct MappingInfo {
    pub character: *const c_char,
    pub types: Types,
    pub implicit: bool,
}

#[repr(C)]
pub struct GameInfo {
    pub text: *const c_char,
    pub type_count: i32,
    pub rule_count: i32,
    pub termination_count: i32,
    pub mapping_count: i32,
    pub types: *const *const TypeInfo,
    pub rules: *const *const RuleInfo,
    pub terminations: *const *const TerminationInfo,
    pub mappings: *const *const MappingInfo,
    pub params: Params,
}

#[repr(C)]
pub struct ProfileInfo {
    pub listed: bool,
    pub mapped: bool,
    pub category: i32,
    pub labels: u32,
    pub roles: u32,
    pub priority: i32,
    pub weight: i32,
    pub heading: Xy,
    pub pace: f64,
    pub ground: i32,
}

#[repr(C)]
pub struct LinkInfo {
    pub verb: i32,
    pub subject: i32,
    pub object: i32,
    pub via: i32,
    pub amount: i32,
}

#[repr(C)]
pub struct NeedInfo {
    pub aim: i32,
    pub least: i32,
    pub most: i32,
    pub types: Types,
    pub suppliers: Types,
}

#[repr(C)]
pub struct AnalysisInfo {
    pub ground: i32,
    pub wall: i32,
    pub avatar: i32,
    pub link_count: i32,
    pub links: *const *const LinkInfo,
    pub profiles: *const *const ProfileInfo,
    pub needs: *const *const NeedInfo,
}

#[repr(C)]
pub struct Request {
    pub size: u32,
    pub threads: i32,
    pub game: &'static GameInfo,
    pub seed: u64,
    pub seconds: f64,
    pub budget: i64,
    pub min_width: i32,
    pub max_width: i32,
    pub min_height: i32,
    pub max_height: i32,
}

#[repr(C)]
pub struct SpriteInfo {
    pub size: u32,
    pub r#type: i32,
    pub x: f64,
    pub y: f64,
    pub facing_x: f64,
    pub facing_y: f64,
    pub health: i32,
    pub alive: bool,
}

#[repr(C)]
pub struct Route {
    pub seed: i32,
    pub length: i32,
    pub actions: [u8; MAX_TICKS],
}

#[repr(C)]
pub struct Trial {
    pub size: u32,
    pub agent: *const c_char,
    pub seed: u64,
    pub runs: i32,
    pub max_ticks: i32,
    pub move_budget: i64,
    pub total_budget: i64,
    pub fired: *mut u8,
    pub route: *mut Route,
    pub wins: i32,
    pub deaths: i32,
    pub shortest_win: i32,
    pub shortest_life: i32,
    pub rules_fired: i32,
    pub encounters: i32,
    pub best_score: i64,
    pub mean_score: f64,
    pub mean_ticks: f64,
    pub interrupted: bool,
}

#[repr(C)]
pub struct Search {
    pub size: u32,
    pub max_ticks: i32,
    pub seed: u64,
    pub budget: i64,
    pub fired: *mut u8,
    pub route: *mut Route,
    pub winnable: i32,
    pub length: i32,
    pub rules_fired: i32,
    pub encounters: i32,
    pub score: i64,
    pub why: Why,
}

#[repr(C)]
pub struct Assessment {
    pub size: u32,
    pub stages: u32,
    pub seed: u64,
    pub budget: i64,
    pub route: *mut Route,
    pub stop_early: bool,
    pub interrupted: bool,
    pub valid: bool,
    pub feasible: bool,
    pub unfair: bool,
    pub trivial: bool,
    pub winnable: i32,
    pub playable: i32,
    pub win_length: i32,
    pub solution_length: i32,
    pub constraints: [f64; CONSTRAINTS],
    pub constraint_fitness: f64,
    pub score_difference: f64,
    pub unique_rules: f64,
    pub fitness: f64,
    pub cover: f64,
    pub why: Why,
}

#[repr(C)]
pub struct Host {
    pub abi: u32,
    pub size: u32,
    pub submit: unsafe extern "C" fn(&Host, *const RawLevel) -> bool,
    pub submit_text: unsafe extern "C" fn(&Host, *const c_char) -> bool,
    pub refuse: unsafe extern "C" fn(&Host, *const c_char) -> i32,
    pub analysis: unsafe extern "C" fn(&Host) -> *const AnalysisInfo,
    pub setting: unsafe extern "C" fn(&Host, *const c_char) -> *const c_char,
    pub setting_number: unsafe extern "C" fn(&Host, *const c_char) -> f64,
    pub expired: unsafe extern "C" fn(&Host) -> bool,
    pub spent: unsafe extern "C" fn(&Host) -> i64,
    pub charge: unsafe extern "C" fn(&Host, i64),
    pub seconds_left: unsafe extern "C" fn(&Host) -> f64,
    pub parallel: unsafe extern "C" fn(&Host, i32, Work, *mut c_void),
    pub level_new:
        unsafe extern "C" fn(&Host, i32, i32, i32, *const i32, *mut Why) -> *mut RawLevel,
    pub level_parse: unsafe extern "C" fn(&Host, *const c_char, *mut Why) -> *mut RawLevel,
    pub level_free: unsafe extern "C" fn(&Host, *mut RawLevel),
    pub level_valid: unsafe extern "C" fn(&Host, *const RawLevel, *mut Why) -> bool,
    pub level_size: unsafe extern "C" fn(&Host, *const RawLevel) -> Xy,
    pub level_cell: unsafe extern "C" fn(&Host, *const RawLevel, i32, i32) -> Types,
    pub level_text: unsafe extern "C" fn(&Host, *const RawLevel) -> *const c_char,
    pub play: unsafe extern "C" fn(&Host, *const RawLevel, *mut Trial) -> bool,
    pub solve: unsafe extern "C" fn(&Host, *const RawLevel, *mut Search) -> bool,
    pub check: unsafe extern "C" fn(&Host, *const RawLevel, *mut Assessment) -> bool,
    pub state_new: unsafe extern "C" fn(&Host, *const RawLevel, i32) -> *mut RawState,
    pub state_clone: unsafe extern "C" fn(&Host, *const RawState) -> *mut RawState,
    pub state_copy: unsafe extern "C" fn(&Host, *mut RawState, *const RawState),
    pub state_free: unsafe extern "C" fn(&Host, *mut RawState),
    pub state_step: unsafe extern "C" fn(&Host, *mut RawState, i32) -> i32,
    pub state_reseed: unsafe extern "C" fn(&Host, *mut RawState, i32),
    pub state_actions: unsafe extern "C" fn(&Host, *const RawState, *mut i32) -> i32,
    pub state_outcome: unsafe extern "C" fn(&Host, *const RawState) -> i32,
    pub state_ticks: unsafe extern "C" fn(&Host, *const RawState) -> i32,
    pub state_score: unsafe extern "C" fn(&Host, *const RawState) -> i64,
    pub state_hash: unsafe extern "C" fn(&Host, *const RawState) -> u64,
    pub state_avatar: unsafe extern "C" fn(&Host, *const RawState, *mut SpriteInfo),
    pub state_sprites:
        unsafe extern "C" fn(&Host, *const RawState, i32, *mut SpriteInfo, i32) -> i32,
    pub state_resource: unsafe extern "C" fn(&Host, *const RawState, i32) -> i32,
    pub log: unsafe extern "C" fn(&Host, *const c_char),
    pub progress: unsafe extern "C" fn(&Host, f64, *const c_char),
    pub record: unsafe extern "C" fn(&Host, i32, *const *const c_char, *const f64),
}

#[repr(C)]
pub struct Setting {
    pub name: *const c_char,
    pub fallback: *const c_char,
    pub help: *const c_char,
    pub choices: *const c_char,
    pub least: f64,
    pub most: f64,
    pub whole: bool,
}

#[repr(C)]
pub struct Generator {
    pub abi: u32,
    pub size: u32,
    pub name: *const c_char,
    pub generate: extern "C" fn(&Host, &Request) -> i32,
    pub summary: *const c_char,
    pub settings: *const Setting,
}
