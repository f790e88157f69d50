/* Small games for the tests of agents, proofs and checks. */
#ifndef GVG_TESTS_AGENTS_GAMES_H
#define GVG_TESTS_AGENTS_GAMES_H

/* Take the key to the door. `sprites`, `mapping` and `rules` add lines, and the rules come first.
 */
#define VAULT_WITH(sprites, mapping, rules)                                                        \
    "BasicGame\n"                                                                                  \
    "  SpriteSet\n"                                                                                \
    "    door > Door\n"                                                                            \
    "    key > Immovable\n"                                                                        \
    "    rat > RandomNPC cooldown=3\n"                                                             \
    "    blade > OrientedFlicker limit=2 singleton=True\n"                                         \
    "    avatar > ShootAvatar stype=blade rotateInPlace=False\n"                                   \
    "      seeker >\n"                                                                             \
    "      bearer >\n" sprites "  LevelMapping\n"                                                  \
    "    A > seeker\n"                                                                             \
    "    d > door\n"                                                                               \
    "    k > key\n"                                                                                \
    "    r > rat\n" mapping "  InteractionSet\n" rules "    avatar wall > stepBack\n"              \
    "    rat wall > stepBack\n"                                                                    \
    "    rat blade > killSprite scoreChange=2\n"                                                   \
    "    avatar rat > killSprite\n"                                                                \
    "    seeker key > transformTo stype=bearer killSecond=True scoreChange=1\n"                    \
    "    door bearer > killSprite scoreChange=1\n"                                                 \
    "  TerminationSet\n"                                                                           \
    "    SpriteCounter stype=door win=True\n"                                                      \
    "    SpriteCounter stype=avatar win=False\n"

#define VAULT VAULT_WITH("", "", "")

/* Push every crate into a pit. The moth brings chance in, and does nothing else. */
#define DEPOT                                                                                      \
    "BasicGame\n"                                                                                  \
    "  SpriteSet\n"                                                                                \
    "    pit > Immovable\n"                                                                        \
    "    crate > Passive\n"                                                                        \
    "    moth > RandomNPC\n"                                                                       \
    "  LevelMapping\n"                                                                             \
    "    o > pit\n"                                                                                \
    "    c > crate\n"                                                                              \
    "    m > moth\n"                                                                               \
    "  InteractionSet\n"                                                                           \
    "    crate avatar > bounceForward\n"                                                           \
    "    crate wall crate > undoAll\n"                                                             \
    "    avatar wall > stepBack\n"                                                                 \
    "    moth wall > stepBack\n"                                                                   \
    "    crate pit > killSprite scoreChange=1\n"                                                   \
    "  TerminationSet\n"                                                                           \
    "    SpriteCounter stype=crate win=True\n"

/* Whoever lives for 60 ticks wins; coins are for the score. */
#define VIGIL                                                                                      \
    "BasicGame\n"                                                                                  \
    "  SpriteSet\n"                                                                                \
    "    coin > Immovable\n"                                                                       \
    "    wolf > Chaser stype=avatar cooldown=3\n"                                                  \
    "  LevelMapping\n"                                                                             \
    "    c > coin\n"                                                                               \
    "    x > wolf\n"                                                                               \
    "  InteractionSet\n"                                                                           \
    "    avatar wall > stepBack\n"                                                                 \
    "    wolf wall > stepBack\n"                                                                   \
    "    avatar wolf > killSprite\n"                                                               \
    "    coin avatar > killSprite scoreChange=1\n"                                                 \
    "  TerminationSet\n"                                                                           \
    "    SpriteCounter stype=avatar win=False\n"                                                   \
    "    Timeout limit=60 win=True\n"

#endif
