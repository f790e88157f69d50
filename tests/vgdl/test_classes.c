/* Every sprite class. The expected values are worked out from the language's definition. */
#include "tests/support/scenario.h"
#include "tests/support/unit.h"
#include "vgdl/engine/schema.h"
#include "vgdl/util/buffer.h"

#define SHOT "s > Missile"
#define CONT " physicstype=CONT"

static const scenario scenarios[] = {
    /* Plain classes. Nothing drifts in its first turn. */
    {"a > Immovable speed=1 orientation=RIGHT", "", "aA", "...", "a=0,0"},
    {"a > Door;b > Portal;c > Conveyor orientation=UP speed=1", "", "abcA", "..",
     "a=0,0 b=10,0 c=20,0"},
    {"a > Passive speed=1 orientation=RIGHT;b > SpriteProducer", "", "abA", "...", "a=20,0 b=10,0"},
    {"a > Missile orientation=RIGHT speed=0.75", "", "aA", "...", "a=14,0"},
    {"a > Missile orientation=RIGHT speed=-1", "", "aA", "..", "a=10,0"},
    {"a > Missile orientation=RIGHT only_active=True;b > Missile", "", "abA", "...",
     "a=0,0 b=10,0"},
    {"a > ErraticMissile orientation=DOWN cooldown=3", "", "aA", "......", "a=0,20"},
    {"a > Missile timeToLive=2", "", "aA", "..", "a=0,0"},
    {"a > Missile timeToLive=2", "", "aA", "...", "a="},
    {"a > Passive wMult=2.5 hMult=0.5", "", "aA", ".", "a.size=25x5"},
    {"a > RandomMissile timeToLive=0", "", "aA", "...", "a=0,20 draws=1"},
    {"a > Resource;b > ResourcePack", "a avatar > collectResource;b avatar > collectResource",
     "Aab", "RR", "a= has.a=1 b=20,0 has.b=0"},
    {"a > Flicker limit=2", "", "aA", "...", "a=0,0"},
    {"a > Flicker limit=2", "", "aA", "....", "a="},
    {"a > OrientedFlicker speed=1 orientation=DOWN limit=5", "", "aA", "...", "a=0,20"},
    {"a > Spreader stype=b spreadprob=0.7;b > Immovable", "", "A..|.a.", "..",
     "b=0,10/10,20/20,10 draws=8"},
    {"a > Spreader limit=9", "", "A..|.a.", "..", "a=10,10/10,0/0,10/10,20/20,10"},

    /* Spawners draw in every turn, and fire when the sum of two ticks is a multiple. */
    {"a > SpawnPoint stype=b cooldown=2 total=2;b > Passive", "", "aA", "....",
     "a= b=0,0/0,0 draws=3"},
    {"a > SpawnPoint stype=b prob=0.5;b > Passive", "", "aA", "....", "b=0,0 draws=4"},
    {"a > SpawnPoint stype=s total=1 spawnorientation=DOWN;" SHOT, "", "aA", "...", "s=0,10"},
    {"a > SpawnPoint stype=b;b > Passive singleton=True", "", "aA", "...", "b=0,0"},
    {"a > SpawnPointMultiSprite stypes=b,c total=1;b > Passive;c > Passive", "", "aA", ".",
     "a= b=0,0 c=0,0 draws=1"},
    {"a > Bomber stype=b speed=1;b > Passive", "", "aA", "...",
     "a=20,0 b=0,0/0,0/10,0 b.facing=1,0"},
    {"a > RandomBomber stype=b;b > Passive", "", "aA", ".", "a=0,10 b=0,10 draws=2"},
    {"a > BomberRandomMissile stypeMissile=b,c;b > Passive;c > Passive", "", "aA", "..",
     "b=0,0 c=0,0 draws=4"},

    /* Characters. */
    {"a > RandomNPC", "", "aA", "...", "a=10,0 draws=3"},
    {"a > RandomNPC cons=2", "", "aA", ".....", "a=0,30 draws=1"},
    {"a > RandomNPC cooldown=2", "", "aA", "..", "a=10,0 draws=2"},
    {"a > RandomInertial speed=0", "", "aA", "..", "a=0,1 a.facing=0.707,0.707 a.speed=1.41"},
    {"a > Chaser stype=avatar", "", "a...A", "..", "a=20,0 draws=2"},
    {"a > Chaser stype=avatar", "", "a..|..A", ".", "a=10,0"},
    {"a > Chaser stype=b;b > Immovable", "", "b.a.b|A....", ".", "a=30,0"},
    {"a > Chaser stype=avatar maxDistance=20", "", "a...A", ".", "a=0,10"},
    {"a > Chaser stype=avatar speed=0" CONT, "", "a...A", "..", "a=1,0 a.speed=2"},
    {"a > Fleeing stype=b;b > Immovable", "", "A..|..b|...|.a.", ".", "a=10,40"},
    {"a > LOSChaser stype=avatar", "", "a|.|.|.|A", "...", "a=0,30"},
    {"a > LOSChaser stype=avatar", "", "a.|..|..|..|.A", "...", "a=10,0"},
    {"a > PathChaser stype=avatar", "", "awA|...", "...", "a=20,10 draws=0",
     .game_params = "obs=wall"},
    {"a > PathChaser stype=avatar", "", "awA|.w.", "...", "a=0,0", .game_params = "obs=wall"},
    {"a > PathChaser stype=avatar;wall > Immovable hidden=True", "", "awA|...", ".", "a=10,0",
     .game_params = "obs=wall"},
    {"a > PathChaser stype=avatar;avatar > FlakAvatar", "", "a|.|A", ".", "a=0,0"},
    {"a > AlternateChaser stype1=avatar fleeing=True", "", "a...A", "..", "a=20,0"},
    {"a > RandomAltChaser stype1=avatar epsilon=0.8", "", "a...A", ".", "a=0,-10 draws=3"},
    {"a > PathAltChaser stype1=b;b > Passive timeToLive=0", "", "a..b|A...", "...",
     "a=30,0 b= draws=0"},
    {"a > PathAltChaser stype1=b randomTarget=True;b > Immovable", "", "b.a.b|A....", ".",
     "a=10,0 draws=1"},
    {"a > RandomPathAltChaser stype1=avatar", "", "a...A", "..", "a=20,0 draws=4"},
    {"a > Walker" CONT, "", "aA", "...", "a=10,0 draws=1"},
    {"a > WalkerJumper orientation=RIGHT" CONT, "", "aA", "...", "a=10,0 draws=0"},
    {"a > WalkerJumper orientation=DOWN probability=1 jump_strength=4" CONT, "a wall > wallStop",
     "aA|w.", "...", "a=0,-5 a.facing=0,-1 draws=0"},

    /* Avatars. An action that the class lacks does nothing. */
    {"avatar > MovingAvatar", "", "A", "RRDLUX", "avatar=10,0"},
    {"avatar > MovingAvatar speed=0.5 cooldown=2", "", "A", "RRRR", "avatar=10,0"},
    {"avatar > HorizontalAvatar", "", "A", "RD", "avatar=10,0"},
    {"avatar > VerticalAvatar", "", "A", "RD", "avatar=0,10"},
    {"avatar > NullAvatar", "", "A", "RD", "avatar=0,0"},
    {"avatar > OrientedAvatar", "", "A", "RDD", "avatar=10,10 avatar.facing=0,1"},
    {"avatar > OrientedAvatar rotateInPlace=False", "", "A", "RD",
     "avatar=10,10 avatar.facing=0,1"},
    {"avatar > FlakAvatar stype=s;" SHOT " orientation=UP", "", "A", "RX.", "s=10,-10"},
    {"avatar > FlakAvatar stype=s ammo=r ammoCost=3;r > Resource;" SHOT,
     "r avatar > collectResource", "Ar", "XRXX", "s=10,0 has.r=-2"},
    {"avatar > ShootAvatar stype=s;" SHOT, "", "A", "DX.", "avatar=0,0 s=0,20"},
    {"avatar > ShootAvatar stype=s,t ammo=r;r > Resource;t > Passive;s > Passive",
     "r avatar > collectResource", "Ar", "RXX", "s=20,0 t=20,0 has.r=0"},
    {"avatar > ShootOnlyAvatar stype=s,t;t > Passive;s > Passive", "", "A", "UR",
     "avatar=0,0 t=10,0 s="},
    {"avatar > MissileAvatar", "", "A", "DDD", "avatar=20,0"},
    {"avatar > OngoingAvatar", "", "A", "..D.", "avatar=10,20"},
    {"avatar > OngoingShootAvatar stype=s;s > Passive", "", "A", ".X", "avatar=10,0 s=20,0"},
    {"avatar > OngoingTurningAvatar spawnBehind=t;t > Immovable", "", "A", ".LD",
     "avatar=10,10 t=0,0/10,0"},
    {"avatar > OngoingTurningAvatar", "", "A", "..", "wall=0,0"},
    {"avatar > AimedAvatar stype=s;s > Passive", "", "A", "DX",
     "avatar=0,0 avatar.facing=0.989,0.149 s=9,1/9,1"},
    {"avatar > CarAvatar" CONT, "", "A", "...", "avatar=12,0 avatar.speed=6"},
    {"avatar > LanderAvatar speed=0" CONT, "", "A", "RU",
     "avatar.facing=0.955,0.296 avatar.speed=1"},
    {"avatar > SpaceshipAvatar stype=s speed=0" CONT ";s > Passive", "", "A", "DX",
     "avatar=-1,0 s=9,0/9,0"},
    {"avatar > BirdAvatar" CONT, "", "A", "X", "avatar.facing=0.0995,-0.995"},
    {"avatar > PlatformerAvatar gravity=1 orientation=DOWN" CONT, "avatar wall > wallStop", "A|w",
     "..X", "avatar=0,-5 avatar.speed=10"},
    {"avatar > PlatformerAvatar speed=0" CONT, "", "A", "RX", "avatar=0,0 avatar.speed=0.5"},
    {"avatar > WizardAvatar stype=s" CONT ";s > Passive", "", "A", "U", "s= avatar.facing=0,-1"},
    {"avatar > WizardAvatar stype=s" CONT ";s > Passive", "", "A", ".....U",
     "s=12,0 avatar.speed=0"},

    /* An enclosing line's class wins; parameters pass down; an inner type takes no turns. */
    {"a > Missile orientation=DOWN;  b > Immovable speed=0.5", "", "abA", "..", "a=0,0 b=10,5"},
    {"a > Passive singleton=True;  b >;  c >", "", "bcbA", ".", "b=0,0 c="},
    {"a > Passive", "", "AA", "R", "avatar=10,0"},
};

TEST(classes_behave_as_defined)
{
    check_scenarios(scenarios, VGDL_COUNT(scenarios));
}

TEST(every_class_has_a_scenario)
{
    for (int i = 0; vgdl_class_row(i); i++) {
        assert_scenarios_use(scenarios, VGDL_COUNT(scenarios), vgdl_class_row(i)->name);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(classes_behave_as_defined),
        cmocka_unit_test(every_class_has_a_scenario),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
