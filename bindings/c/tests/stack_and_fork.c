/* A thread with a small stack builds tables, while the process forks children that ask for the same. */
#define _POSIX_C_SOURCE 200809L
#include <fluid_eos.h>
#include <pthread.h>
#include <sys/wait.h>
#include <unistd.h>

#include "expect.h"

enum { N = 200, CHILDREN = 8 };

static void *ask(void *name) {
    double p[N], h[N], t[N], *values[1];
    const int wanted[1] = {FLUID_EOS_T};
    const fluid_eos_model *model;
    int i, status[N];
    for (i = 0; i < N; i++) {
        p[i] = 1e4 * (i + 1);
        h[i] = 4e5 + 1.5e4 * i;
    }
    values[0] = t;
    OK(fluid_eos_open(name, &model, NULL));
    OK(fluid_eos_batch(model, N, FLUID_EOS_P, p, FLUID_EOS_H, h, 1, wanted, values, status, NULL));
    OK(fluid_eos_close(model));
    return NULL;
}

int main(int count, char **arguments) {
    char name[] = "steam:iapws95+table";
    pthread_attr_t small;
    pthread_t thread;
    int i, status;
    EXPECT(count == 2 && pthread_attr_init(&small) == 0);
    EXPECT(pthread_attr_setstacksize(&small, (size_t)atoi(arguments[1]) * 1024) == 0);
    EXPECT(pthread_create(&thread, &small, ask, name) == 0);
    for (i = 0; i < CHILDREN; i++) {
        if (fork() == 0) {
            alarm(120);
            ask(name);
            _exit(0);
        }
    }
    for (i = 0; i < CHILDREN; i++) {
        EXPECT(wait(&status) > 0 && status == 0);
    }
    return pthread_join(thread, NULL);
}
