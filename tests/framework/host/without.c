/* without 'WORD...' COMMAND...: runs a command as on a kernel that lacks `landlock`, `namespaces`
 * or `seccomp`. It only ever takes system calls away. */
#include <errno.h>
#include <sched.h>
#include <seccomp.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

int main(int count, char **words)
{
    if (count < 3) {
        fputs("usage: without 'landlock namespaces seccomp' COMMAND...\n", stderr);
        return 2;
    }
    scmp_filter_ctx filter = seccomp_init(SCMP_ACT_ALLOW);
    int failed = 0;
    if (strstr(words[1], "landlock")) {
        failed |=
            seccomp_rule_add(filter, SCMP_ACT_ERRNO(ENOSYS), SCMP_SYS(landlock_create_ruleset), 0);
    }
    if (strstr(words[1], "namespaces")) {
        failed |= seccomp_rule_add(filter, SCMP_ACT_ERRNO(EPERM), SCMP_SYS(unshare), 0);
        failed |= seccomp_rule_add(filter, SCMP_ACT_ERRNO(EPERM), SCMP_SYS(clone), 1,
                                   SCMP_A0(SCMP_CMP_MASKED_EQ, CLONE_NEWUSER, CLONE_NEWUSER));
    }
    if (strstr(words[1], "seccomp")) {
        failed |= seccomp_rule_add(filter, SCMP_ACT_ERRNO(ENOSYS), SCMP_SYS(seccomp), 0);
    }
    if (!failed && seccomp_load(filter) == 0) {
        execvp(words[2], words + 2);
    }
    perror(words[2]);
    seccomp_release(filter);
    return 127;
}
