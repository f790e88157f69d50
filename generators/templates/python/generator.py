#!/usr/bin/env python3
"""A level generator: scatters the game's sprites in a room, asks the host whether the result is
playable, and keeps the best. Only this file may begin with #!, which marks it as the entry."""

import random

from gvg import Host, Json

Level = list[list[list[str]]]  # Rows of cells; a cell lists its sprites from the bottom up.

# For `gvg generate --set walls=12`.
SETTINGS = [
    {"name": "walls", "default": "20", "help": "loose walls inside the border",
     "least": 0, "most": 1000, "whole": True},
    {"name": "tries", "default": "40", "help": "levels to choose from",
     "least": 1, "most": 1000000, "whole": True},
]


def needed_sprites(analysis: Json) -> list[str]:
    """The avatar, and enough of what each termination counts that the game does not end at once."""
    profiles = {profile["name"]: profile for profile in analysis["profiles"]}
    sprites = [analysis["avatar"]]
    for need in analysis["needs"]:
        counted = [name for name in need["types"] if profiles[name]["mapped"]]
        if counted and all(profiles[name]["category"] != "avatar" for name in need["types"]):
            sprites += [counted[0]] * need["least"]
        sprites += [name for name in need["suppliers"] if name not in sprites]
    return sprites


def draw(analysis: Json, width: int, height: int, walls: int) -> Level:
    """Start here. `gvg describe GAME` shows what the analysis knows of each sprite."""
    ground = [analysis["ground"]] if analysis["ground"] else []
    wall = [analysis["wall"]] if analysis["wall"] else []
    extras = [profile["name"] for profile in analysis["profiles"]
              if profile["mapped"] and profile["weight"] == 2 and profile["category"] != "avatar"
              and "ground" not in profile["roles"] and random.random() < 0.7]

    level = [[ground + wall for _ in range(width)] for _ in range(height)]
    inside = [(x, y) for y in range(1, height - 1) for x in range(1, width - 1)]
    random.shuffle(inside)
    sprites = needed_sprites(analysis) + extras + wall * walls
    for index, (x, y) in enumerate(inside):
        level[y][x] = ground + sprites[index:index + 1]
    return level


def rate(host: Host, level: Level) -> int:
    """And here: what makes one level better than another?"""
    found = host.call("check", level=level, stages=["playable"], stop_early=True,
                      budget=100000, seed=random.getrandbits(31))
    playable, winnable = found["playable"] == "yes", found["winnable"] == "yes"
    return int(playable * 1000 + winnable * 100 + min(found["win_length"], 100))


def main() -> None:
    host = Host()
    settings = host.call("declare", name="my_generator", settings=SETTINGS,
                         summary="the best of a few scattered rooms")["settings"]
    request, analysis = host.request, host.call("analysis")
    random.seed(request["seed"])  # All chance comes from here, so that a run can be repeated.
    width = min(max(15, request["min_width"]), request["max_width"])
    height = min(max(10, request["min_height"]), request["max_height"])
    if not analysis["avatar"]:
        host.call("refuse", reason="the game has no avatar")
        return
    needed = len(needed_sprites(analysis))
    if max(width - 2, 0) * max(height - 2, 0) < needed:
        host.call("refuse", reason=f"the smallest size that fits is {needed + 2}x3")
        return

    best, tries = -1, int(float(settings["tries"]))
    for done in range(1, tries + 1):
        level = draw(analysis, width, height, int(float(settings["walls"])))
        rating = rate(host, level)
        if rating > best:
            best = rating
            host.call("submit", level=level)  # Submit as you go: the last level counts.
        host.call("progress", done=done / tries)
        if host.expired():
            break


if __name__ == "__main__":
    main()
