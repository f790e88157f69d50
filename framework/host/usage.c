#include "framework/host/usage.h"

#include <dirent.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* Fields of /proc/PID/stat, numbered as in proc(5). */
enum { PARENT = 4, USER_TIME = 14, SYSTEM_TIME = 15, THREADS = 20, RESIDENT = 24 };

typedef struct status {
    char state;
    long long fields[RESIDENT + 1];
} status;

static status read_status(const char *path)
{
    status found = {0};
    char text[1024] = "";
    int file = open(path, O_RDONLY | O_CLOEXEC);
    if (file >= 0) {
        ssize_t got = read(file, text, sizeof text - 1);
        text[got > 0 ? got : 0] = '\0';
        close(file);
    }
    char *at = strrchr(text, ')'); /* The name before it is the entry's to choose. */
    if (at && strlen(at) > 3) {
        found.state = at[2];
        at += 3;
        for (int field = PARENT; field <= RESIDENT; field++) {
            found.fields[field] = strtoll(at, &at, 10);
        }
    }
    return found;
}

/* Once a process's first thread has ended, only its other threads show its memory. */
static long long resident_pages_by_threads(pid_t process)
{
    char path[64];
    snprintf(path, sizeof path, "/proc/%d/task", (int)process);
    DIR *threads = opendir(path);
    long long pages = 0;
    for (const struct dirent *item; threads && pages == 0 && (item = readdir(threads));) {
        snprintf(path, sizeof path, "/proc/%d/task/%.16s/stat", (int)process, item->d_name);
        pages = read_status(path).fields[RESIDENT];
    }
    if (threads) {
        closedir(threads);
    }
    return pages;
}

static void add_process(gvg_usage *usage, pid_t process)
{
    char path[64];
    snprintf(path, sizeof path, "/proc/%d/stat", (int)process);
    status found = read_status(path);
    const long long *fields = found.fields;
    if (!found.state || (found.state == 'Z' && fields[THREADS] <= 1)) {
        return;
    }
    long long pages = fields[RESIDENT] ? fields[RESIDENT] : resident_pages_by_threads(process);
    usage->resident_bytes += pages * sysconf(_SC_PAGESIZE);
    usage->cpu_seconds +=
        (double)(fields[USER_TIME] + fields[SYSTEM_TIME]) / (double)sysconf(_SC_CLK_TCK);
    usage->threads += (int)fields[THREADS];
    usage->processes++;
}

gvg_usage gvg_usage_of_process(pid_t process)
{
    gvg_usage usage = {0};
    add_process(&usage, process);
    return usage;
}

gvg_usage gvg_usage_of_session(pid_t session)
{
    gvg_usage usage = {0};
    DIR *all = opendir("/proc");
    for (const struct dirent *item; all && (item = readdir(all));) {
        pid_t process = (pid_t)strtol(item->d_name, NULL, 10);
        if (process > 0 && getsid(process) == session) {
            add_process(&usage, process);
        }
    }
    if (all) {
        closedir(all);
    }
    return usage;
}
