/* What every cmocka suite includes. */
#ifndef GVG_TESTS_UNIT_H
#define GVG_TESTS_UNIT_H

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include <stdlib.h>
#include <string.h>

#define TEST(name) static void name(void **unused __attribute__((unused)))

/* Fails the test, with the message, unless the condition holds. Unlike cmocka's assertions, this
 * shows the static analyser that a failure does not return. */
#define REQUIRE(condition, ...)                                                                    \
    do {                                                                                           \
        if (!(condition)) {                                                                        \
            fail_msg(__VA_ARGS__);                                                                 \
            abort();                                                                               \
        }                                                                                          \
    } while (0)

static inline void assert_contains(const char *text, const char *part)
{
    REQUIRE(text && strstr(text, part), "'%s' is not in '%s'", part, text ? text : "(null)");
}

#endif
