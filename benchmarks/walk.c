/* The baseline: a bare walk between two stopping points, on the arena's dice. */
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

#define GOLDEN 0x9E3779B97F4A7C15u

static uint64_t mix(uint64_t z) {
    z = (z ^ (z >> 30)) * 0xBF58476D1CE4E5B9u;
    z = (z ^ (z >> 27)) * 0x94D049BB133111EBu;
    return z ^ (z >> 31);
}

/* Usage: walk GAMES REACH. Prints the seconds taken and the games won. */
int main(int argc, char **argv) {
    if (argc != 3) return 2;
    long games = atol(argv[1]), reach = atol(argv[2]), wins = 0;
    clock_t start = clock();
    for (long game = 0; game < games; game++) {
        uint64_t key = mix(game * GOLDEN), bits = 0;
        long at = 0;
        for (int step = 0; labs(at) < reach; step++) {
            if (step % 64 == 0) bits = mix(key += GOLDEN);
            at += (long)(bits & 1) * 2 - 1;
            bits >>= 1;
        }
        wins += at > 0;
    }
    printf("%f %ld\n", (double)(clock() - start) / CLOCKS_PER_SEC, wins);
    return 0;
}
