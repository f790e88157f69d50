/* Every effect and termination, and the order of a tick. The expected values are worked out from
 * the language's definition. */
#include "tests/support/scenario.h"
#include "tests/support/unit.h"
#include "vgdl/engine/schema.h"
#include "vgdl/util/buffer.h"

#define AB "a > Immovable;b > Immovable"
#define ABC AB ";c > Immovable"
#define RAB "r > Resource limit=3;" AB
#define TAKE "r avatar > collectResource;"
#define EAST "m > Missile orientation=RIGHT"
#define WEST "n > Missile orientation=LEFT"
#define BALL "m > Missile physicstype=CONT speed=4 orientation=RIGHT"
#define HERO "avatar > MovingAvatar healthPoints=2 limitHealthPoints=4;"
#define PAID " scoreChange=1"

static const scenario effects[] = {
    /* Killing. */
    {AB, "a avatar > killSprite scoreChange=2", "Aaa", "R", "a=20,0 score=2"},
    {AB, "avatar a > killBoth", "Aa", "R", "a= avatar= open"},
    {AB, "avatar a > killAll stype=b", "Aabb", "R", "a=10,0 b="},
    {AB, "a avatar > killSprite;avatar a > killIfAlive", "Aa", "R", "a= avatar=10,0"},
    {AB, "avatar a > killIfAlive", "Aa", "R", "avatar="},
    {RAB, TAKE "avatar a > killIfHasMore resource=r limit=1" PAID, "Aara", "RRR",
     "avatar= score=1"},
    {RAB, TAKE "avatar a > killIfHasLess resource=r limit=0" PAID, "Ara", "RR",
     "avatar=20,0 score=0"},
    {RAB, TAKE "a avatar > killIfOtherHasMore resource=r limit=1 subtract=True", "Araa", "RRR",
     "a=30,0 has.r=0"},
    {AB, "a avatar > killIfFromAbove", "Aa|.a", "RD", "a=10,0"},
    {EAST ";" WEST, "m n > killIfFrontal" PAID, "m.nA", "..", "m= score=1"},
    {EAST ";" WEST, "m n > killIfNotFrontal", "m.nA", "..", "m=10,0"},
    {AB, "a avatar > killIfNotFrontal", "Aa", "R", "a="},
    {AB, "avatar a > killIfSlow limspeed=1" PAID, "Aa", "R", "avatar=10,0 score=1"},
    {AB, "avatar a > killIfFast limspeed=0.5", "Aa", "R", "avatar="},
    {EAST ";" WEST, "m n > killIfFast limspeed=1.5", "m.nA", "..", "m="},
    {"a > Passive rotation=4.7;b > Passive",
     "a avatar > killIfNotUpright;b avatar > killIfNotUpright", "Aab", "RR", "a=10,0 b="},

    /* Movement. */
    {AB, "avatar a > stepBack", "Aa", "R", "avatar=0,0"},
    {EAST " speed=0.7", "m wall > stepBack pixelPerfect=True", "m.wA", "...", "m=10,0"},
    {"b > Passive;" EAST, "b avatar > bounceForward;b wall > undoAll notStype=m", "Abw|m..", ".R",
     "avatar=0,0 b=10,0 m=10,10"},
    {"b > Passive", "b avatar > bounceForward", "Ab..", "RR", "b=30,0 b.facing=1,0"},
    {BALL " gravity=0.5 mass=0", "m wall > wallStop", "m.wA", "....",
     "m=10,0 m.speed=0.5 m.facing=0,0"},
    {EAST " speed=0.5", "avatar m > pullWithIt repeat=2" PAID, "mA", "..", "avatar=15,0 score=1"},
    {EAST " speed=0.5 wMult=2", "avatar m > pullWithIt pixelPerfect=True", "mA", ".",
     "avatar=0,0 avatar.size=20x10"},
    {EAST, "m EOS > turnAround", "Am|..|..", "..", "m=10,20 m.facing=-1,0"},
    {EAST, "m wall > reverseDirection", "mwA", "...", "m=0,0"},
    {EAST, "m wall > flipDirection", "mwA", "...", "m=10,10 draws=1"},
    {EAST, "m EOS > wrapAround offset=0.5", "A.m", "..", "m=5,0"},
    {WEST, "n EOS > wrapAround", "nA.", "..", "n=20,0"},
    {"p > Portal stype=b;b > Immovable", "avatar p > teleportToExit", "Apbb", "R",
     "avatar=30,0 draws=1"},
    {"p > Portal stype=b;b > Immovable", "avatar p > teleportToExit", "Ap", "R", "avatar= draws=0"},
    {EAST " speed=0.3;c > Conveyor orientation=UP", "m c > align", "mcA", "..",
     "m=10,0 m.facing=0,-1"},
    {EAST " speed=0.3;c > Conveyor orientation=UP", "m c > attractGaze align=True", "mcA", "..",
     "m=10,0 m.facing=0,-1 draws=2"},
    {EAST ";c > Conveyor orientation=UP", "m c > attractGaze prob=0.5", "mcA", "..",
     "m.facing=1,0 draws=2"},
    {BALL, "m wall > bounceDirection", "mwA", "..", "m=4,0 m.facing=-1,0"},
    {BALL, "m wall > wallBounce" PAID, "mwA", "..", "m=0,0 m.facing=-1,0 score=1"},
    {BALL " hMult=2", "m wall > wallBounce" PAID, "mwA|.w.", "..", "m.facing=-1,0 score=2"},
    {BALL, "m wall > wallReverse", "mwA", "...", "m=-4,0"},
    {AB, "avatar a > halfSpeed", "Aa..", "RR", "avatar=15,0"},
    {BALL " gravity=3", "m avatar > waterPhysics", "mA", "...", "m.speed=5.12"},
    {EAST ";" AB, "a avatar > setSpeedForAll stype=m value=0.5", "Aa|m.", "...R.", "m=35,10"},
    {EAST ";" AB, "a avatar > increaseSpeedToAll stype=m", "Aa|m.", "R.", "m.speed=1.2"},
    {EAST ";" AB, "a avatar > decreaseSpeedToAll stype=m value=3", "Aa|m.", "R", "m.speed=0"},

    /* Resources, health and score. */
    {"r > Resource limit=3 value=2", "r avatar > collectResource" PAID, "Arrr", "RRR",
     "has.r=3 r=30,0 score=2"},
    {RAB ";k > Resource", TAKE "k avatar > collectResourceIfHeld heldResource=r", "Akrk", "RRR",
     "k=10,0 has.k=1"},
    {RAB, "avatar a > changeResource resource=r value=2 killResource=True" PAID, "Aaa", "RR",
     "has.r=2 a=20,0 score=1"},
    {HERO AB, "avatar a > addHealthPoints killSecond=True" PAID, "Aaa", "RR",
     "health=3 a=20,0 score=1"},
    {HERO AB, "avatar a > addHealthPointsToMax value=5" PAID, "Aa", "R.", "health=4 score=2"},
    {HERO AB, "avatar a > subtractHealthPoints scoreChangeIfKilled=-5" PAID, "Aa", "R.",
     "avatar= score=-4"},
    {HERO EAST, "m wall > subtractHealthPoints stype=avatar", "mwA", "..", "health=1"},
    {AB, "a avatar > killSprite scoreChange=7;avatar b > removeScore killSecond=True" PAID, "Aab",
     "RR", "score=1 b="},

    /* Creating. */
    {"a > Passive", "a avatar > cloneSprite repeat=2", "Aa", "R", "a=10,0/10,0/10,0/10,0 draws=0"},
    {AB, "a avatar > spawn stype=b prob=0.5" PAID, "Aa", "R.", "b=10,0 score=2 draws=4"},
    {AB, "a avatar > spawnBehind stype=b", "Aa", "R.", "b=0,0"},
    {AB, "a avatar > spawnAbove stype=b;a avatar > spawnBelow stype=b", "Aa", "R",
     "b=10,-10/10,10"},
    {AB, "a avatar > spawnLeft stype=b stepBack=True;a avatar > spawnRight stype=b", "Aa", "R",
     "b=-10,0/20,0"},
    {RAB, TAKE "avatar a > spawnIfHasMore stype=b resource=r limit=1 spend=1", "Ara", "RR.",
     "b=20,0 has.r=0 draws=4"},
    {RAB, TAKE "avatar a > spawnIfHasLess stype=b resource=r", "Aara", "RRR", "b=10,0"},
    {ABC, "avatar a > spawnIfCounterSubTypes stype=b estype=c stypeCount=b subTypesNum=0" PAID,
     "Aa", "R.", "b=10,0 c=10,0 score=1"},
    {ABC ";s > SpawnPoint stype=b", "avatar a > updateSpawnType stype=c spawnPoint=s", "Aas", "R.",
     "b=20,0 c=20,0"},
    {ABC ";s > BomberRandomMissile stypeMissile=a",
     "avatar a > updateSpawnType stype=c spawnPoint=s", "Aas", "R.", "a=10,0/20,0 c=20,0"},

    /* Transforming. */
    {HERO RAB ";h > MovingAvatar", TAKE "avatar a > transformTo stype=h killSecond=True", "Ara.",
     "RRR", "avatar= h=30,0 a= has.r=1 health=2"},
    {AB ";h > MovingAvatar", "avatar a > transformTo stype=h;h a > stepBack", "Aa", "R", "h=0,0"},
    {AB ";" EAST, "a m > transformTo stype=b" PAID, "A..|mam", "..", "b=10,10 score=1"},
    {ABC, "c avatar > transformToAll stype=a stypeTo=b", "Acaa", "R", "a= b=20,0/30,0"},
    {ABC, "a avatar > transformIfCount stype=b estype=c stypeCount=a geq=2" PAID, "Aaa", "RR",
     "b=10,0 c=20,0 score=1"},
    {"a > Immovable;p > Passive;  b >;  c >", "a avatar > transformToRandomChild stype=p", "Aa",
     "R", "b= c=10,0 draws=1"},
    {ABC ";avatar > OrientedAvatar",
     "a avatar > transformToSingleton stype=b stype_other=c takeOrientation=True", "Aab", "R",
     "a= b=10,0 c=20,0 b.facing=-1,0"},

    /* Shields and timers. */
    {AB, "avatar a > shieldFrom stype=a ftype=killSprite;avatar a > killSprite", "Aa", "R.",
     "avatar=10,0"},
    {AB, "avatar a > killSprite;avatar a > shieldFrom stype=a ftype=killSprite", "Aa", "R",
     "avatar="},
    {ABC, "c avatar > killSprite;avatar c > addTimer timer=2 ftype=killAll stype=a" PAID, "Aca",
     "R.", "a=20,0 score=1"},
    {ABC, "c avatar > killSprite;avatar c > addTimer timer=2 ftype=killAll stype=a" PAID, "Aca",
     "R..", "a= score=2"},
    {AB, "a TIME > killSprite timer=50", "Aa", ".", "a="},
    {AB, "a TIME > spawn stype=b timer=2 nextExecution=9 repeating=True" PAID, "Aaa", ".....",
     "b=10,0/20,0/10,0/20,0 score=4"},
    {ABC, "a TIME > transformTo stype=b;a TIME > transformTo stype=c", "Aa", ".", "b= c=10,0"},

    /* The order of a tick, and its quirks. */
    {EAST, "m wall > stepBack;m m > stepBack", "mmmw|A...", "..", "m=10,0/10,0/20,0"},
    {EAST, "m wall > stepBack;m m > stepBack repeat=2", "mmmw|A...", "..", "m=0,0/10,0/20,0"},
    {AB, "avatar a > stepBack;a avatar > killSprite;avatar a > killSprite", "Aa", "R",
     "a=10,0 avatar=0,0"},
    {AB, "avatar a > halfSpeed;a avatar > killSprite;avatar a > stepBack", "Aa", "R", "a=10,0"},
    {EAST, "avatar m > killSprite scoreChange=-1", "mA", "...", "avatar= score=-1 open"},
    {EAST ";" WEST, "avatar m n > killSprite scoreChange=-1", "mAn", "..", "score=-2"},
    {EAST, "m EOS > halfSpeed;m EOS > killAll stype=wall" PAID, "Am", "..", "m.speed=0.25 score=2"},
    {AB, "a avatar > killSprite enabled=False;avatar a > killSprite applyScore=False" PAID, "Aa",
     "R", "a=10,0 score=0"},
    {AB, "a avatar > noSuchEffect;avatar a > killSprite", "Aa", "R", "avatar=10,0"},
    {RAB, "avatar EOS a > killIfOtherHasMore resource=r limit=1" PAID, "Aa", "LRRLL", "score=1"},
};

#define EAT "a avatar > killSprite"
#define KINDS "p > Immovable;  a >;  b >"

static const scenario terminations[] = {
    {AB, EAT, "Aaa", "R", "open", "SpriteCounter stype=a win=True"},
    {AB, EAT, "Aaa", "RRR", "win tick=1", "SpriteCounter stype=a win=True"},
    {AB, EAT, "Aaa", "R", "lose", "SpriteCounter stype=a limit=1"},
    {AB, "avatar a > killBoth", "Aa", "R", "win",
     "SpriteCounter stype=a win=True;SpriteCounter stype=avatar"},
    {AB, "a avatar > spawn stype=b", "Aa", "R..", "win tick=1",
     "SpriteCounterMore stype=b limit=2 win=True"},
    {AB, EAT, "Aab", "R", "win", "MultiSpriteCounter stype1=a stype2=b limit=1 win=True"},
    {AB, EAT, "Aab", "R", "open", "MultiSpriteCounter stype1=a stype2=b limit=3 win=True"},
    {AB, EAT, "Aab", ".", "win", "MultiSpriteCounter stype1=a stype2=b limit=1 min=True win=True"},
    {KINDS, EAT, "Aab", "R", "win",
     "MultiSpriteCounterSubTypes stype1=p limit=1 subTypesNum=1 win=True"},
    {KINDS, EAT, "Aab", ".", "open",
     "MultiSpriteCounterSubTypes stype1=p limit=2 subTypesNum=1 win=True"},
    {AB, "", "A", "......", "win tick=3", "Timeout limit=3 win=True"},
    {AB, EAT " scoreChange=-1", "Aa", "R.", "win", "Timeout limit=1 count_score=True"},
    {AB, EAT " counter=2,0", "Aa", "R.", "win", "Timeout limit=1 use_counter=True limits=2,",
     "no_counters=1"},
    {AB, EAT " counter=2,2", "Aa", "R.", "lose", "Timeout limit=1 use_counter=True compare=True",
     "no_counters=2"},
    {AB, EAT, "Aa", "..R", "win tick=2",
     "StopCounter stype1=a limit=1;SpriteCounter stype=b win=True"},
    {AB, EAT ";b avatar > killSprite", "Aba", ".RR..", "win tick=3",
     "SpriteCounter stype=b win=True;StopCounter stype1=a limit=1"},
};

TEST(effects_act_as_defined)
{
    check_scenarios(effects, VGDL_COUNT(effects));
}

TEST(games_end_as_defined)
{
    check_scenarios(terminations, VGDL_COUNT(terminations));
}

TEST(every_effect_and_termination_has_a_scenario)
{
    for (int i = 0; vgdl_effect_row(i); i++) {
        assert_scenarios_use(effects, VGDL_COUNT(effects), vgdl_effect_row(i)->name);
    }
    for (const termination_row *row = vgdl_terminations; row->name; row++) {
        assert_scenarios_use(terminations, VGDL_COUNT(terminations), row->name);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(effects_act_as_defined),
        cmocka_unit_test(games_end_as_defined),
        cmocka_unit_test(every_effect_and_termination_has_a_scenario),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
