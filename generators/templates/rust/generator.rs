//! A level generator: scatters the game's sprites in a room, asks the host whether the result is
//! playable, and keeps the best. gvg/ mirrors sdk/gvg_generator.h, which is the manual.
mod gvg;
use gvg::*;

/// SplitMix64. All chance comes from the request's seed, so that a run can be repeated.
struct Random(u64);

impl Random {
    fn next(&mut self) -> u64 {
        self.0 = self.0.wrapping_add(0x9E3779B97F4A7C15);
        let z = (self.0 ^ (self.0 >> 30)).wrapping_mul(0xBF58476D1CE4E5B9);
        let z = (z ^ (z >> 27)).wrapping_mul(0x94D049BB133111EB);
        z ^ (z >> 31)
    }

    fn below(&mut self, bound: usize) -> usize {
        (self.next() % bound as u64) as usize
    }
}

/// The avatar, and enough of what each termination counts that the game does not end at once.
fn needed_sprites(analysis: &Analysis) -> Vec<i32> {
    let mut sprites = vec![analysis.avatar];
    for need in analysis.needs {
        let profile = |sprite: &i32| analysis.profiles[*sprite as usize];
        let types = need.types.as_slice();
        if types.iter().all(|sprite| profile(sprite).category != CATEGORY_AVATAR) {
            let counted = types.iter().find(|sprite| profile(sprite).mapped);
            sprites.extend(counted.into_iter().cycle().take(need.least as usize));
        }
        for supplier in need.suppliers.as_slice() {
            if !sprites.contains(supplier) {
                sprites.push(*supplier);
            }
        }
    }
    sprites
}

/// Start here. A cell is its ground and what stands on it. `gvg describe GAME` shows what the
/// analysis knows of each sprite.
fn draw(analysis: &Analysis, size: Xy, walls: usize, random: &mut Random) -> Vec<[i32; 2]> {
    let mut sprites = needed_sprites(analysis);
    for (sprite, profile) in analysis.profiles.iter().enumerate() {
        let extra = profile.mapped && profile.weight == 2 && profile.category != CATEGORY_AVATAR;
        if extra && profile.roles & ROLE_GROUND == 0 && random.below(10) < 7 {
            sprites.push(sprite as i32);
        }
    }
    sprites.extend(vec![analysis.wall; walls]);

    let mut cells = vec![[analysis.ground, analysis.wall]; (size.x * size.y) as usize];
    let mut inside: Vec<i32> =
        (1..size.y - 1).flat_map(|y| (1..size.x - 1).map(move |x| y * size.x + x)).collect();
    for index in 0..inside.len() {
        let cell = inside.swap_remove(random.below(inside.len()));
        cells[cell as usize][1] = *sprites.get(index).unwrap_or(&NO_TYPE);
    }
    cells
}

/// And here: what makes one level better than another?
fn rate(level: &Level, seed: u64) -> i32 {
    let found = level.check(STAGE_PLAYABLE, seed, 100_000);
    i32::from(found.playable == ANSWER_YES) * 1000
        + i32::from(found.winnable == ANSWER_YES) * 100
        + found.win_length.min(100)
}

extern "C" fn generate(host: &Host, request: &Request) -> i32 {
    let analysis = host.analyse(request.game);
    let size = Xy {
        x: 15.clamp(request.min_width, request.max_width),
        y: 10.clamp(request.min_height, request.max_height),
    };
    if analysis.avatar == NO_TYPE {
        return host.refuse("the game has no avatar");
    }
    let needed = needed_sprites(&analysis).len() as i32;
    if (size.x - 2).max(0) * (size.y - 2).max(0) < needed {
        return host.refuse(&format!("the smallest size that fits is {}x3", needed + 2));
    }

    let mut random = Random(request.seed);
    let mut best = -1;
    let tries = host.setting_number("tries");
    for done in 1..=tries as u32 {
        let cells = draw(&analysis, size, host.setting_number("walls") as usize, &mut random);
        let level = match host.level(size, &cells) {
            Ok(level) => level,
            Err(why) => return host.refuse(&why),
        };
        let rating = rate(&level, random.next());
        if rating > best {
            best = rating;
            level.submit(); // Submit as you go: the last level counts.
        }
        host.progress(f64::from(done) / tries);
        if host.expired() {
            break;
        }
    }
    0
}

/// For `gvg generate --set walls=12`.
static SETTINGS: [Setting; 3] = [
    Setting::whole(text!("walls"), text!("20"), text!("loose walls inside the border"), 0, 1000),
    Setting::whole(text!("tries"), text!("40"), text!("levels to choose from"), 1, 1_000_000),
    Setting::END,
];

#[no_mangle]
#[allow(non_upper_case_globals)]
pub static gvg_generator_entry: Generator = Generator {
    abi: GENERATOR_ABI,
    size: std::mem::size_of::<Generator>() as u32,
    name: text!("my_generator"),
    generate,
    summary: text!("the best of a few scattered rooms"),
    settings: &SETTINGS[0],
};
