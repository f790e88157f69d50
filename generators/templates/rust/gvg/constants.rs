//! The constants of sdk/gvg_generator.h, without their `GVG_`.

pub const GENERATOR_ABI: u32 = 1;

pub const NO_TYPE: i32 = -1;
pub const EDGE: i32 = -2;
pub const TIME: i32 = -3;
pub const MAX_ACTIONS: usize = 6;
pub const MAX_TICKS: usize = 2001;
pub const MAX_STACK: usize = 32;

pub const TYPE_AVATAR: u32 = 1 << 0;
pub const TYPE_RESOURCE: u32 = 1 << 1;
pub const TYPE_PORTAL: u32 = 1 << 2;
pub const TYPE_NPC: u32 = 1 << 3;
pub const TYPE_STATIC: u32 = 1 << 4;
pub const TYPE_ORIENTED: u32 = 1 << 5;
pub const TYPE_CONTINUOUS: u32 = 1 << 6;
pub const TYPE_HIDDEN: u32 = 1 << 7;
pub const TYPE_INVISIBLE: u32 = 1 << 8;
pub const TYPE_SINGLETON: u32 = 1 << 9;
pub const TYPE_LEAF: u32 = 1 << 10;
pub const TYPE_IMPLICIT: u32 = 1 << 11;
pub const TYPE_MOVES: u32 = 1 << 12;
pub const TYPE_EXPIRES: u32 = 1 << 13;
pub const TYPE_RANDOM: u32 = 1 << 14;
pub const TYPE_CHASES: u32 = 1 << 15;

pub const RULE_KILLS_FIRST: u32 = 1 << 0;
pub const RULE_KILLS_SECOND: u32 = 1 << 1;
pub const RULE_HURTS_FIRST: u32 = 1 << 2;
pub const RULE_BLOCKS_FIRST: u32 = 1 << 3;
pub const RULE_UNDOES_ALL: u32 = 1 << 4;
pub const RULE_MOVES_FIRST: u32 = 1 << 5;
pub const RULE_TELEPORTS_FIRST: u32 = 1 << 6;
pub const RULE_STEERS_FIRST: u32 = 1 << 7;
pub const RULE_REPLACES_FIRST: u32 = 1 << 8;
pub const RULE_CLONES_FIRST: u32 = 1 << 9;
pub const RULE_COLLECTS_FIRST: u32 = 1 << 10;
pub const RULE_CHANGES_STOCK: u32 = 1 << 11;
pub const RULE_CHANGES_SPEEDS: u32 = 1 << 12;
pub const RULE_SHIELDS: u32 = 1 << 13;
pub const RULE_CONDITIONAL: u32 = 1 << 14;
pub const RULE_RANDOM: u32 = 1 << 15;
pub const RULE_DELAYED: u32 = 1 << 16;

pub const TEST_AT_MOST: i32 = 0;
pub const TEST_AT_LEAST: i32 = 1;
pub const TEST_EXACTLY: i32 = 2;
pub const TEST_TIMEOUT: i32 = 3;
pub const TEST_GATE: i32 = 4;

pub const CATEGORY_AVATAR: i32 = 0;
pub const CATEGORY_RESOURCE: i32 = 1;
pub const CATEGORY_PORTAL: i32 = 2;
pub const CATEGORY_NPC: i32 = 3;
pub const CATEGORY_STATIC: i32 = 4;
pub const CATEGORY_MOVING: i32 = 5;

pub const LABEL_AVATAR: u32 = 1 << 0;
pub const LABEL_SOLID: u32 = 1 << 1;
pub const LABEL_HARMFUL: u32 = 1 << 2;
pub const LABEL_COLLECTIBLE: u32 = 1 << 3;
pub const LABEL_GOAL: u32 = 1 << 4;
pub const LABEL_OTHER: u32 = 1 << 5;
pub const LABEL_SPAWNED: u32 = 1 << 6;
pub const LABEL_SPAWNER: u32 = 1 << 7;

pub const ROLE_GROUND: u32 = 1 << 0;
pub const ROLE_START: u32 = 1 << 1;
pub const ROLE_BLOCKS: u32 = 1 << 2;
pub const ROLE_HARMS: u32 = 1 << 3;
pub const ROLE_BREEDS_HARM: u32 = 1 << 4;
pub const ROLE_COLLECTED: u32 = 1 << 5;
pub const ROLE_PUSHED: u32 = 1 << 6;
pub const ROLE_CARRIES: u32 = 1 << 7;
pub const ROLE_TELEPORTS: u32 = 1 << 8;
pub const ROLE_EXIT: u32 = 1 << 9;
pub const ROLE_WEAPON: u32 = 1 << 10;
pub const ROLE_SHOT: u32 = 1 << 11;
pub const ROLE_KEY: u32 = 1 << 12;
pub const ROLE_LOCK: u32 = 1 << 13;
pub const ROLE_TARGET: u32 = 1 << 14;
pub const ROLE_PROTECTED: u32 = 1 << 15;
pub const ROLE_SCORES: u32 = 1 << 16;
pub const ROLE_HEALS: u32 = 1 << 17;
pub const ROLE_TRANSFORMS: u32 = 1 << 18;
pub const ROLE_MOVES: u32 = 1 << 19;
pub const ROLE_CHASES: u32 = 1 << 20;
pub const ROLE_FLEES: u32 = 1 << 21;
pub const ROLE_LANE: u32 = 1 << 22;
pub const ROLE_EDGE: u32 = 1 << 23;
pub const ROLE_PAIRED: u32 = 1 << 24;
pub const ROLE_SHELTERS: u32 = 1 << 25;
pub const ROLE_WRAPS: u32 = 1 << 26;
pub const ROLE_SWITCH: u32 = 1 << 27;

pub const LINK_SPAWNS: i32 = 0;
pub const LINK_BECOMES: i32 = 1;
pub const LINK_REMOVES: i32 = 2;
pub const LINK_BLOCKS: i32 = 3;
pub const LINK_PUSHES: i32 = 4;
pub const LINK_CARRIES: i32 = 5;
pub const LINK_STEERS: i32 = 6;
pub const LINK_LEADS_TO: i32 = 7;
pub const LINK_CHASES: i32 = 8;
pub const LINK_FLEES: i32 = 9;
pub const LINK_SHELTERS: i32 = 10;
pub const LINK_NEEDS: i32 = 11;
pub const LINK_PAIRS: i32 = 12;
pub const LINK_SWITCHES: i32 = 13;

pub const AIM_REMOVE: i32 = 0;
pub const AIM_CREATE: i32 = 1;
pub const AIM_WAIT: i32 = 2;
pub const AIM_NONE: i32 = 3;

pub const ACTION_NIL: i32 = 0;
pub const ACTION_UP: i32 = 1;
pub const ACTION_LEFT: i32 = 2;
pub const ACTION_DOWN: i32 = 3;
pub const ACTION_RIGHT: i32 = 4;
pub const ACTION_USE: i32 = 5;

pub const OUTCOME_OPEN: i32 = 0;
pub const OUTCOME_WIN: i32 = 1;
pub const OUTCOME_LOSE: i32 = 2;

pub const ANSWER_UNKNOWN: i32 = 0;
pub const ANSWER_NO: i32 = 1;
pub const ANSWER_YES: i32 = 2;

pub const STAGE_WINNABLE: u32 = 1 << 0;
pub const STAGE_PLAYABLE: u32 = 1 << 1;
pub const STAGE_FEASIBLE: u32 = 1 << 2;

pub const CONSTRAINT_AVATAR_NUMBER: usize = 0;
pub const CONSTRAINT_SPRITE_NUMBER: usize = 1;
pub const CONSTRAINT_GOAL_NUMBER: usize = 2;
pub const CONSTRAINT_COVER: usize = 3;
pub const CONSTRAINT_SOLUTION_LENGTH: usize = 4;
pub const CONSTRAINT_WIN: usize = 5;
pub const CONSTRAINT_DEATH: usize = 6;
pub const CONSTRAINTS: usize = 7;
