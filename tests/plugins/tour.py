#!/usr/bin/env python3
"""Makes every call of docs/protocol.md on corridor.txt, and fails at the first wrong answer."""

import json
from typing import Any

LEVEL = "wwwwww\nwA cgw\nwwwwww\n"
RIGHT = "ACTION_RIGHT"


def call(call: str, /, **arguments: Any) -> Any:
    print(json.dumps({"call": call, **arguments}), flush=True)
    return json.loads(input())


request = json.loads(input())
assert (request["protocol"], request["seed"], request["threads"]) == (1, 9, 2)
declared = [{"name": "mood", "default": "glad", "choices": "sad|glad"},
            {"name": "n", "default": "2", "least": 1, "most": 3, "whole": True}]
assert call("declare", name="tour", settings=declared)["settings"] == {"mood": "sad", "n": "2"}
assert "first call" in call("declare")["error"]
assert "did you mean 'submit'" in call("sumbit")["error"]
assert "sed" in call("solve", level=LEVEL, sed=1)["error"]

game = call("game")
coin = next(sprite for sprite in game["types"] if sprite["name"] == "coin")
assert "resource" in coin["flags"] and coin["params"]["limit"]["number"] == 3
assert (game["rules"][2]["first"], game["rules"][2]["flags"]) == ("goal", ["kills_first"])
assert game["terminations"][0]["test"] == "at_most" and game["mappings"][-1]["types"] == ["wall"]
analysis = call("analysis")
assert analysis["wall"] == "wall" and analysis["needs"][0]["types"] == ["goal"]
assert "solid" in analysis["profiles"][0]["labels"] and analysis["links"]

cells = call("level", level=LEVEL)["cells"]
assert cells[1][4] == ["goal"] and call("level", level=cells)["text"] == LEVEL
assert "row 1, column 2" in call("level", level=[[[], ["dragon"]]])["error"]
assert "row 2" in call("level", level=[[[]], []])["error"]
assert not call("level", level="gw")["valid"] and "avatar" in call("solve", level="gw")["error"]

state = call("state_new", level=cells, seed=1)
copy = call("state_clone", state=state["state"], seed=2)
assert copy["hash"] == state["hash"] and RIGHT in state["actions"]
assert call("state_free", state=state["state"]) == {} and "error" in call("state_free", state=1)
assert call("state_step", state=copy["state"], actions=[RIGHT] * 2)["avatar"]["x"] == 3
seen = call("state_inspect", state=copy["state"])
assert seen["resources"] == {"coin": 1} and len(seen["sprites"]) == 16
assert call("state_step", state=copy["state"], actions=[RIGHT])["outcome"] == "win"
assert call("time", charge=7)["spent"] == 10

played, solved, checked, refused = call("parallel", calls=[
    {"call": "play", "level": LEVEL, "agent": "olets", "runs": 2},
    {"call": "solve", "level": LEVEL},
    {"call": "check", "level": LEVEL, "stages": ["playable"]},
    {"call": "submit", "level": LEVEL},
])["replies"]
assert played["wins"] == 2 and 2 in played["fired"] and "error" in refused
assert solved["winnable"] == "yes" and solved["route"]["actions"] == [RIGHT] * 3
assert checked["playable"] == "no" and checked["constraints"]["avatar_number"] == 1
assert not call("time")["expired"] and call("time", charge=request["budget"])["expired"]

assert call("refuse", reason="until a level follows") == {}
assert not call("submit", level="gw")["accepted"] and call("submit", level=cells)["accepted"]
assert call("progress", done=1) == {} == call("record", row={"stop": 1, "half": 0.5})
call("log", line="the tour is over")
