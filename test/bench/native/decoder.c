// Experiment 36 (order, population 1, no SAW) on one Model E instance of up to 32 variables and values, in C with AVX2.
// `npm run bench` compares speeds with this program on instances that are too large for ea.c. It decodes every child in
// full and goes on after a solution.
//
//   gcc -O3 -march=native -DN=20 -DD=20 -o OUT/decoder decoder.c
//   OUT/decoder P EVALUATIONS
//
// Prints the lowest penalty, and on standard error the evaluations done and the seconds that they took.
#include <immintrin.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

enum { VECTORS = (N + 7) / 8 };

static uint64_t state = 1;
static inline int below(int n) {
  state += 0xa0761d6478bd642fULL;
  __uint128_t t = (__uint128_t)state * (state ^ 0xe7037ed1a0b428dbULL);
  return ((uint64_t)(uint32_t)((t >> 64) ^ t) * n) >> 32;
}

// For each variable and value, the values that it rules out in every variable. Row 32 is empty, for "unassigned".
typedef union { __m256i vector[VECTORS]; uint32_t of[8 * VECTORS]; } Values;
static Values ruled_out[N][33];

static inline int unassigned(const uint8_t *order) {
  __m256i live[VECTORS];
  for (int k = 0; k < VECTORS; k++) live[k] = _mm256_set1_epi32((1ULL << D) - 1);
  int count = 0;
  for (int at = 0; at < N; at++) {
    Values spilled;
    for (int k = 0; k < VECTORS; k++) spilled.vector[k] = live[k];
    uint32_t left = spilled.of[order[at]];
    count += !left;
    for (int k = 0; k < VECTORS; k++) live[k] = _mm256_andnot_si256(ruled_out[order[at]][_tzcnt_u32(left)].vector[k], live[k]);
  }
  return count;
}

int main(int count, char **words) {
  if (count != 3) return fputs("usage: decoder P EVALUATIONS\n", stderr), 2;
  for (int left = atof(words[1]) * N * (N - 1) / 2 * D * D + 0.5; left > 0; left--) {
    int i = below(N), j = below(N - 1), a = below(D), b = below(D);
    j += j >= i;
    ruled_out[i][a].of[j] |= 1u << b, ruled_out[j][b].of[i] |= 1u << a;
  }
  uint8_t order[N];
  for (int i = 0; i < N; i++) order[i] = i;
  int best = unassigned(order);
  long evaluations = atol(words[2]);
  clock_t start = clock();
  for (long done = 0; done < evaluations; done++) {
    int i = below(N), j = below(N), gene = order[i];
    order[i] = order[j], order[j] = gene;
    int penalty = unassigned(order);
    if (penalty <= best) best = penalty;
    else order[j] = order[i], order[i] = gene;
  }
  printf("%d\n", best);
  fprintf(stderr, "%ld evaluations %.3f s\n", evaluations, (double)(clock() - start) / CLOCKS_PER_SEC);
}
